package org.resolvent.function;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.resolvent.core.BadInputException;

class BoxTest extends FunctionContract {
  private static Case box(double low, double high) {
    return new Case(
        low + " to " + high,
        shape -> new Box(low, high),
        x ->
            Math.min(x[0], x[1]) >= low && Math.max(x[0], x[1]) <= high
                ? 0
                : Double.POSITIVE_INFINITY,
        0.5,
        0.5);
  }

  @Override
  Stream<Case> cases() {
    return Stream.of(
        box(-1, 2.5),
        box(0, Double.POSITIVE_INFINITY),
        box(Double.NEGATIVE_INFINITY, 1),
        box(0.5, 0.5));
  }

  @Test
  void refusesAnEmptySet() {
    assertThrows(BadInputException.class, () -> new Box(1, 0));
    assertThrows(BadInputException.class, () -> new Box(Double.NaN, 0));
  }
}
