package org.resolvent.function;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.core.BadInputException;

class KullbackLeiblerTest extends FunctionContract {
  private static Case divergence(float y, double background, double weight) {
    return new Case(
        y + " counts over " + background,
        shape -> new KullbackLeibler(new Volume(shape).fill(y), background, weight),
        x -> {
          double m = x[0] + background;
          return m < 0
              ? Double.POSITIVE_INFINITY
              : weight * (y == 0 ? m : m - y + y * Math.log(y / m));
        },
        1);
  }

  @Override
  Stream<Case> cases() {
    return Stream.of(
        divergence(3, 0, 1), divergence(0, 0, 1), divergence(0, 0.75, 2), divergence(5, 0.75, 0.3));
  }

  @Test
  void proxKeepsItsRelativeAccuracyFarBelowZero() {
    Field x = Field.vector(-1e4, -1e2, 1e4);
    new KullbackLeibler(Field.vector(1, 2, 3).component(0)).prox(x, 1e-2);
    double[] m = x.toArray();
    // Stationarity: m − x + step (1 − y / m) = 0.
    assertEquals(1e4 + 1e-2, 1e-2 / m[0] - m[0], 1e-2);
    assertEquals(1e2 + 1e-2, 2e-2 / m[1] - m[1], 1e-4);
    assertEquals(1e4 - 1e-2, m[2], 2e-3);
  }

  @Test
  void refusesNegativeCountsAndFieldsOfAnotherSize() {
    assertThrows(
        BadInputException.class, () -> new KullbackLeibler(Field.vector(1, -1).component(0)));
    KullbackLeibler three = new KullbackLeibler(Field.vector(1, 2, 3).component(0));
    assertThrows(BadInputException.class, () -> three.prox(Field.vector(1, 2), 1));
    assertThrows(
        BadInputException.class, () -> three.value(new Field(new Space(Shape.of(3, 1), 2))));
  }
}
