package org.resolvent.restore;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.estimation.prior.RoughnessPrior;
import org.resolvent.operator.Boundary;
import org.resolvent.operator.Differences;
import org.resolvent.operator.LinearOperator;
import org.resolvent.operator.Stencil;
import org.resolvent.tensor.SteeredHessian;
import org.resolvent.tensor.StructureTensor;
import org.resolvent.tensor.Symmetric;

class SteeredHessianTest {
  @ParameterizedTest
  @CsvSource({"17,1,1", "12,9,1", "9,1,8", "8,7,6", "50,40,3"})
  void hasItsAdjointAndTheNormOfTheDenseFormula(int width, int height, int depth) {
    Shape shape = new Shape(width, height, depth);
    Differences d = new Differences(shape, 0.7, Boundary.OPEN);
    int n = d.axes().size();
    Field factors =
        new StructureTensor(d, Pictures.withNoise(Pictures.ridges(shape), 0.2, 1))
            .factorise(0.02, 5);
    Stencil plain = RoughnessPrior.withIntensity(d, 0.3, StructureTensor.centralHessian(d));
    LinearOperator steered = new SteeredHessian(plain, factors, n);
    Field x = Field.random(steered.domain(), 2);
    Field v = Field.random(steered.range(), 3);
    Field result = steered.apply(x);
    assertEquals(result.dot(v), x.dot(steered.adjoint(v)), 1e-5 * x.norm() * v.norm());

    int[] at = {width / 2, height / 2, depth / 2};
    RealMatrix lower = MatrixUtils.createRealIdentityMatrix(n);
    RealMatrix scaling = MatrixUtils.createRealIdentityMatrix(n);
    RealMatrix stored = matrix(factors, n, at, 1);
    for (int i = 0; i < n; i++) {
      scaling.setEntry(i, i, stored.getEntry(i, i));
      for (int j = 0; j < i; j++) {
        lower.setEntry(i, j, -stored.getEntry(i, j));
      }
    }
    RealMatrix b = scaling.multiply(MatrixUtils.inverse(lower));
    int count = Symmetric.components(n);
    RealMatrix expected =
        b.multiply(matrix(plain.apply(x).slice(1, count), n, at, Math.sqrt(0.5)))
            .multiply(b.transpose());
    assertEquals(
        0,
        expected.subtract(matrix(result.slice(1, count), n, at, Math.sqrt(0.5))).getFrobeniusNorm(),
        1e-5);
    assertTrue(result.norm() < 0.99 * plain.apply(x).norm());
  }

  @Test
  void smoothsAlongARidgeAndSparesItsProfile() {
    Shape shape = Shape.of(41, 41);
    Differences d = new Differences(shape, 1, Boundary.OPEN);
    Volume ridge = Volume.of(shape, (x, y, z) -> Math.exp(-Math.pow(x - y, 2) / 8));
    LinearOperator steered =
        new SteeredHessian(
            RoughnessPrior.withIntensity(d, 0, StructureTensor.centralHessian(d)),
            new StructureTensor(d, ridge).factorise(0.005, 5),
            2);
    double across = bending(steered, (x, y, z) -> Math.pow(x - y, 2));
    double along = bending(steered, (x, y, z) -> Math.pow(x + y - 40, 2));
    assertTrue(along > 0.8 * 4, "the parabola's own second derivative is 4");
    assertTrue(across < 0.2 * along);
  }

  private static double bending(LinearOperator steered, Volume.Formula parabola) {
    Field result = steered.apply(Field.of(Volume.of(steered.domain().shape(), parabola)));
    return matrix(result.slice(1, 3), 2, new int[] {20, 20, 0}, Math.sqrt(0.5)).getFrobeniusNorm();
  }

  private static RealMatrix matrix(Field field, int n, int[] at, double offDiagonal) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(n, n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        matrix.setEntry(
            i,
            j,
            (i == j ? 1 : offDiagonal)
                * field.component(Symmetric.index(n, i, j)).get(at[0], at[1], at[2]));
      }
    }
    return matrix;
  }
}
