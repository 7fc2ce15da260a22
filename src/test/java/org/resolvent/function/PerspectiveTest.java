package org.resolvent.function;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.core.BadInputException;

class PerspectiveTest extends FunctionContract {
  private static Case perspective(double weight, double... inside) {
    return new Case(
        inside.length + " components",
        shape -> new Perspective(weight),
        x ->
            x[0] > 0
                ? weight * (x[1] * x[1] + (x.length > 2 ? x[2] * x[2] : 0)) / x[0]
                : Double.POSITIVE_INFINITY,
        inside);
  }

  @Override
  Stream<Case> cases() {
    return Stream.of(perspective(1.5, 1, 0), perspective(0.2, 1, 0, 0));
  }

  /** The nearest point of s + v² / (4 weight) ≤ 0, by bisection on the multiplier. */
  private static double[] project(double s, double v, double weight) {
    double low = 0;
    double high = Math.max(0, s + v * v / (4 * weight));
    for (int n = 0; n < 200; n++) {
      double middle = (low + high) / 2;
      double shrunk = v / (1 + middle / (2 * weight));
      if (s - middle + shrunk * shrunk / (4 * weight) > 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double shrunk = v / (1 + high / (2 * weight));
    return new double[] {Math.min(s, -shrunk * shrunk / (4 * weight)), shrunk};
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-7, 1e-3, 1, 1e4})
  void projectsOverTwelveOrdersOfMagnitude(double weight) {
    Perspective g = new Perspective(weight);
    Random random = new Random(1);
    for (int n = 0; n < 3000; n++) {
      double s = weight * Math.pow(10, random.nextDouble(-6, 6)) * (n % 2 == 0 ? 1 : -1);
      double v = weight * Math.pow(10, random.nextDouble(-6, 6));
      Field point = Field.of(new Space(Shape.of(1, 1), 2), s, v);
      double[] expected = project(point.toArray()[0], point.toArray()[1], weight);
      g.proxConjugate(point, 1);
      String where = "at " + s + ", " + v;
      assertEquals(expected[0], point.toArray()[0], 2e-5 * Math.abs(expected[0]), where);
      assertEquals(expected[1], point.toArray()[1], 1e-5 * expected[1], where);
      assertEquals(0, g.conjugateValue(point), where);
    }
  }

  @Test
  void isZeroAtTheOriginAndNeedsTwoComponents() {
    assertEquals(0, new Perspective(1).value(new Field(new Space(Shape.of(2, 1), 2))));
    assertThrows(BadInputException.class, () -> new Perspective(1).prox(Field.vector(1), 1));
  }
}
