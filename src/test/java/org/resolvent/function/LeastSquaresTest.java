package org.resolvent.function;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import org.resolvent.array.Field;
import org.resolvent.array.Space;
import org.resolvent.core.BadInputException;
import org.resolvent.operator.DenseMatrix;
import org.resolvent.operator.Identity;
import org.resolvent.operator.Signal;

class LeastSquaresTest {
  private final LeastSquares h =
      new LeastSquares(new DenseMatrix(new double[][] {{3, 0}, {4, 5}}), Field.vector(1, 2), 0.5);

  @Test
  void hasTheValueGradientAndCurvatureOfItsFormula() {
    Field x = Field.vector(1, -1);
    // A x − b = (2, −3), and Aᵀ of that is (−6, −15).
    assertEquals(0.5 * 13 / 2, h.value(x), 1e-6);
    Field sum = Field.vector(10, 10);
    h.addGradient(x, sum);
    assertArrayEquals(new double[] {7, 2.5}, sum.toArray(), 1e-6);
    Signal signal = Signal.of(Field.vector(10, 10));
    h.addGradient(Signal.of(x), signal);
    assertArrayEquals(new double[] {7, 2.5}, signal.voxels().toArray(), 1e-6);
    assertEquals(0.5 * 45, h.curvature().lipschitz(), 1e-9);
  }

  @Test
  void refusesATargetOfAnotherSize() {
    assertThrows(
        BadInputException.class,
        () -> new LeastSquares(new Identity(Space.ofVectors(2)), Field.vector(1), 1));
  }
}
