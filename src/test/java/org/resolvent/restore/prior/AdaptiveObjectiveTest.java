package org.resolvent.restore.prior;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.function.SquaredNorm;
import org.resolvent.operator.Boundary;
import org.resolvent.operator.Differences;
import org.resolvent.operator.FilteredSum;
import org.resolvent.solver.Algorithm;
import org.resolvent.solver.MetricKind;
import org.resolvent.solver.Problem;
import org.resolvent.solver.Solver;
import org.resolvent.solver.Term;
import org.resolvent.tensor.StructureTensor;

/**
 * With w and c fixed, the adaptive problem is a quadratic one in u ≥ 0 and s ≥ 0. Coordinate
 * descent on dense matrices gives its minimiser.
 */
class AdaptiveObjectiveTest {
  private static final int N = 40;
  private static final Shape LINE = Shape.of(N, 1);
  private static final double WIDTH = 0.7;

  /** Two points on a hill, and a dark end where the bound acts. */
  private final Volume data =
      Volume.of(
          LINE,
          (x, y, z) ->
              3 * Math.sin(x / 7.0) + 0.3 * Math.sin(5.0 * x) + 6 * tap(x - 9) + 9 * tap(x - 15));

  private final Volume variance = Volume.of(LINE, (x, y, z) -> 0.05 + 0.01 * x);
  private final Volume prices = Volume.of(LINE, (x, y, z) -> 0.3 + 0.1 * Math.cos(x));

  private static double tap(int offset) {
    return Math.exp(-offset * offset / (2 * WIDTH * WIDTH))
        / IntStream.rangeClosed(-5, 5)
            .mapToDouble(n -> Math.exp(-n * n / (2 * WIDTH * WIDTH)))
            .sum();
  }

  @ParameterizedTest
  @CsvSource({
    "CONDAT_VU,FOURIER,1500",
    "LORIS_VERHOEVEN,FOURIER,3000",
    "CONDAT_VU,SCALAR,20000",
    "CONDAT_VU,DIAGONAL,20000"
  })
  void theResultIsTheDenseMinimiser(Algorithm algorithm, MetricKind metric, int iterations) {
    Differences d = new Differences(LINE, 1, Boundary.PERIODIC);
    FilteredSum rest = new FilteredSum(LINE, 1, -1, new Atom(WIDTH, 1).on(LINE));
    Problem problem =
        Problem.on(new Space(LINE, 2))
            .plus(
                Term.of(new SquaredNorm(1), new FilteredSum(LINE, 1, 0, null))
                    .shiftedBy(Field.of(data))
                    .balancedAt(0.5))
            .plus(
                Term.of(
                        new BoundedSquares(0.5, variance),
                        rest.then(
                            RoughnessPrior.withIntensity(d, 1, StructureTensor.centralHessian(d))))
                    .balancedAt(1))
            .plus(
                Term.of(new PricedLight(prices), new FilteredSum(LINE, 0, 1, null))
                    .balancedAt(0.3));
    Field found =
        Solver.of(problem)
            .algorithm(algorithm)
            .metric(metric)
            .iterations(iterations)
            .tolerance(0)
            .solve()
            .primal();

    RealMatrix atoms = circulant(AdaptiveObjectiveTest::tap);
    RealVector both = minimiser(atoms);
    RealVector u = both.getSubVector(0, N);
    RealVector s = both.getSubVector(N, N);
    assertEquals(0, u.getMinValue(), "the bound must act");
    assertTrue(
        s.getEntry(9) > 3 && s.getEntry(15) > 3 && s.getEntry(12) == 0, "s must hold the points");
    assertArrayEquals(u.add(atoms.operate(s)).append(s).toArray(), found.toArray(), 5e-3);
  }

  /** Of ‖u + G s − y‖² / 2 + Σ (u″)² / (2 w) + c s, as (u, s). */
  private RealVector minimiser(RealMatrix atoms) {
    RealMatrix sum = MatrixUtils.createRealMatrix(N, 2 * N);
    sum.setSubMatrix(MatrixUtils.createRealIdentityMatrix(N).getData(), 0, 0);
    sum.setSubMatrix(atoms.getData(), 0, N);
    RealMatrix bend = MatrixUtils.createRealMatrix(N, 2 * N);
    bend.setSubMatrix(
        circulant(offset -> offset == 0 ? -2 : Math.abs(offset) == 1 ? 1 : 0).getData(), 0, 0);
    RealMatrix precision =
        MatrixUtils.createRealDiagonalMatrix(
            Arrays.stream(Field.of(variance).toArray()).map(w -> 1 / w).toArray());
    RealMatrix form =
        sum.transpose().multiply(sum).add(bend.transpose().multiply(precision).multiply(bend));
    RealVector pull =
        sum.transpose()
            .operate(new ArrayRealVector(Field.of(data).toArray()))
            .subtract(
                new ArrayRealVector(N).append(new ArrayRealVector(Field.of(prices).toArray())));
    RealVector z = new ArrayRealVector(2 * N);
    for (int turn = 0; turn < 10_000 * N; turn++) {
      int i = turn % (2 * N);
      double slope = form.getRowVector(i).dotProduct(z) - pull.getEntry(i);
      z.setEntry(i, Math.max(0, z.getEntry(i) - slope / form.getEntry(i, i)));
    }
    return z;
  }

  private static RealMatrix circulant(IntToDoubleFunction tap) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(N, N);
    for (int k = 0; k < N * N; k++) {
      matrix.setEntry(
          k / N, k % N, tap.applyAsDouble(Math.floorMod(k / N - k % N + N / 2, N) - N / 2));
    }
    return matrix;
  }
}
