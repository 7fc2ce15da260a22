package org.resolvent.function;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.resolvent.array.Field;

class ScalarFunctionTest extends FunctionContract {
  /** x² / 2 from −0.1 to 0.7, which are no floats. */
  private static final class Clamped extends ScalarFunction {
    @Override
    protected double valueOf(double x) {
      return x >= -0.1 && x <= 0.7 ? x * x / 2 : Double.POSITIVE_INFINITY;
    }

    @Override
    protected double proxOf(double x, double step) {
      return Math.max(-0.1, Math.min(0.7, x / (1 + step)));
    }

    @Override
    protected double conjugateOf(double v) {
      double x = proxOf(v, 0);
      return x * v - x * x / 2;
    }
  }

  @Override
  Stream<Case> cases() {
    Clamped clamped = new Clamped();
    return Stream.of(
        new Case(
            "a clamped square",
            shape -> clamped,
            x -> clamped.valueOf(x[0]) + clamped.valueOf(x[1]),
            0,
            0));
  }

  @Test
  void movesOnlyWhatIsOutsideItsDomain() {
    Field x = Field.vector(-3, 0.5, 2);
    new Clamped().moveIntoDomain(x);
    assertArrayEquals(new double[] {-0.1, 0.5, 0.7}, x.toArray(), 1e-7);
  }
}
