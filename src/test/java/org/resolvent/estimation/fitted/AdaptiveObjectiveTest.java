package org.resolvent.estimation.fitted;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DiagonalMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.operator.Boundary;
import org.resolvent.operator.Identity;
import org.resolvent.operator.Stencil;
import org.resolvent.operator.Tap;
import org.resolvent.solver.Algorithm;
import org.resolvent.solver.MetricKind;
import org.resolvent.solver.Problem;
import org.resolvent.solver.Solution;
import org.resolvent.solver.Solver;
import org.resolvent.solver.Term;

/**
 * With its weights fixed, the adaptive problem is a quadratic one in x ≥ 0. Coordinate descent on
 * dense matrices gives its minimiser.
 */
class AdaptiveObjectiveTest {
  private static final int N = 40;
  private static final Shape LINE = Shape.of(N, 1);

  /** A hill, and a dark end where the bound acts. */
  private final Volume data =
      Volume.of(LINE, (x, y, z) -> 3 * Math.sin(x / 7.0) + 0.3 * Math.sin(5.0 * x));

  private final Volume ofData =
      Volume.of(LINE, (x, y, z) -> x % 9 == 4 ? 0 : 1 + 0.5 * Math.sin(x));
  private final Volume ofScene = Volume.of(LINE, (x, y, z) -> 0.3 + 0.1 * Math.cos(x));
  private final Volume ofBends = Volume.of(LINE, (x, y, z) -> 1 / (0.05 + 0.01 * x));

  @ParameterizedTest
  @CsvSource({
    "CONDAT_VU,FOURIER,1500",
    "LORIS_VERHOEVEN,FOURIER,3000",
    "CONDAT_VU,SCALAR,20000",
    "CONDAT_VU,DIAGONAL,20000"
  })
  void theResultIsTheDenseMinimiser(Algorithm algorithm, MetricKind metric, int iterations) {
    Space space = Space.of(LINE);
    List<Tap> bend = Tap.transposedDifference(Tap.difference(Tap.identity(0), 0), 0);
    Stencil both = new Stencil(space, List.of(Tap.identity(0), bend), Boundary.PERIODIC);
    Problem problem =
        Problem.on(space)
            .plus(
                Term.of(new WeightedSquares(Field.of(ofData), false), new Identity(space))
                    .shiftedBy(Field.of(data))
                    .balancedAt(0.5))
            .plus(
                Term.of(new WeightedSquares(Field.of(ofScene, ofBends), true), both).balancedAt(1));
    Solution found =
        Solver.of(problem)
            .algorithm(algorithm)
            .metric(metric)
            .iterations(iterations)
            .tolerance(0)
            .solve();

    RealVector best = minimiser();
    assertEquals(0, best.getMinValue(), "the bound must act");
    assertArrayEquals(best.toArray(), found.primal().toArray(), 1e-3);
  }

  /** Of Σ a (x − y)² + w₀ x² + w (x″)². */
  private RealVector minimiser() {
    RealMatrix bend = MatrixUtils.createRealMatrix(N, N);
    for (int i = 0; i < N; i++) {
      bend.setEntry(i, i, -2);
      bend.setEntry(i, (i + 1) % N, 1);
      bend.setEntry((i + 1) % N, i, 1);
    }
    RealMatrix form =
        diagonal(ofData)
            .add(diagonal(ofScene))
            .add(bend.multiply(diagonal(ofBends)).multiply(bend));
    double[] pull = diagonal(ofData).operate(Field.of(data).toArray());
    RealVector x = new ArrayRealVector(N);
    for (int turn = 0; turn < 2000 * N; turn++) {
      int i = turn % N;
      double slope = form.getRowVector(i).dotProduct(x) - pull[i];
      x.setEntry(i, Math.max(0, x.getEntry(i) - slope / form.getEntry(i, i)));
    }
    return x;
  }

  private static RealMatrix diagonal(Volume weights) {
    return new Array2DRowRealMatrix(new DiagonalMatrix(Field.of(weights).toArray()).getData());
  }
}
