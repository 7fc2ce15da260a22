package org.resolvent.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.core.BadInputException;
import org.resolvent.function.L1Norm;
import org.resolvent.function.LeastSquares;
import org.resolvent.function.SmoothFunction;
import org.resolvent.operator.Diagonal;
import org.resolvent.operator.Identity;

class ForwardBackwardTest {
  /** ‖diag(1, 2, 4) x − (3, 0.2, −8)‖² / 2 + ‖x‖₁, which soft thresholding minimises. */
  private static final double[] MINIMISER = {2, 0, -31.0 / 16};

  private static ForwardBackward<Metric> lasso(IntFunction<Metric> metrics) {
    SmoothFunction h =
        new LeastSquares(
            new Diagonal(Field.vector(1, 2, 4).component(0)), Field.vector(3, 0.2, -8), 1);
    return new ForwardBackward<>(
        MonotoneOperator.subdifferential(new L1Norm(1)),
        CocoerciveOperator.gradient(h),
        metrics,
        Field.vector(0, 5, 0));
  }

  private static String refusal(ForwardBackward<Metric> run) {
    return assertThrows(BadInputException.class, () -> run.solve(10, 0)).getMessage();
  }

  @Test
  void convergesWithChangingParametersAndSummableErrors() {
    Volume steps = Field.vector(1, 0.8, 0.5).component(0);
    IntFunction<Optional<Field>> errors =
        n -> Optional.of(Field.vector(1, -1, 1).scale(Math.pow(0.9, n)));
    ForwardBackward<Metric> run =
        lasso(n -> new Metric.PerVoxel(steps).times(1 - 0.5 / (n + 1)))
            .steps(n -> 0.05 + 0.03 * (n % 3))
            .relaxations(n -> 1 - 0.25 * (n % 2))
            .errors(errors, errors);
    assertTrue(run.solve(1000, 1e-7));
    assertArrayEquals(MINIMISER, run.point().toArray(), 1e-4);
  }

  @Test
  void solvesInOneStepWithTheInverseHessianAsMetric() {
    Metric newton = new Metric.PerVoxel(Field.vector(1, 0.25, 0.0625).component(0));
    ForwardBackward<Metric> run = lasso(n -> newton).beta(1);
    run.step();
    assertArrayEquals(MINIMISER, run.point().toArray(), 1e-6);
  }

  /** A is a quarter turn, which is no subdifferential, and B x = x − (1, 3). */
  @Test
  void findsAZeroThatMinimisesNothing() {
    MonotoneOperator<Metric> turn =
        (y, gamma, metric) -> {
          double t = gamma * metric.norm();
          double[] u = y.toArray();
          y.set(Field.vector(u[0] + t * u[1], u[1] - t * u[0])).scale(1 / (1 + t * t));
        };
    Field target = Field.vector(1, 3);
    CocoerciveOperator pull =
        CocoerciveOperator.gradient(new LeastSquares(new Identity(target.space()), target, 1));
    ForwardBackward<Metric> run =
        new ForwardBackward<Metric>(turn, pull, n -> new Metric.Scalar(2), target).steps(n -> 0.2);
    assertFalse(run.solve(100, 0, watched -> watched.iteration() < 2));
    assertEquals(2, run.iteration());
    assertTrue(run.solve(100, 1e-6));
    assertArrayEquals(new double[] {2, 1}, run.point().toArray(), 1e-5);
  }

  /** Minimises curvature · (x₁ − 1)² / 2 − slope · x₂, which is unbounded unless the slope is 0. */
  private static ForwardBackward<Metric> valley(double curvature, double slope, double... start) {
    Volume roots = Field.vector(Math.sqrt(curvature), 0).component(0);
    SmoothFunction h = new LeastSquares(new Diagonal(roots), Field.of(roots), 1);
    MonotoneOperator<Metric> constant = (y, gamma, metric) -> y.add(gamma, Field.vector(0, slope));
    return new ForwardBackward<Metric>(
            constant,
            CocoerciveOperator.gradient(h),
            n -> new Metric.Scalar(1),
            Field.vector(start))
        .steps(n -> 1);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0, 5000, 1e-3",
    "0, 0, 5000, 0.3",
    "0, 0, 20, 0.3",
    "0, 0, 1, 1",
    "0, 1e5, 5000, 1e-3",
    "1e4, 0, 5000, 0.1"
  })
  void anIterateThatRunsAwayHasNotConverged(double x1, double x2, int limit, double tolerance) {
    ForwardBackward<Metric> run = valley(0.2, 1, x1, x2);
    assertFalse(run.solve(limit, tolerance));
    assertTrue(run.residual() <= tolerance);
    assertEquals(limit, run.iteration());
  }

  @Test
  void shorterStepsDoNotPassForConvergence() {
    assertFalse(valley(0.2, 1, 1, 0).steps(n -> 0.1 + 0.9 / (1 + n / 20.0)).solve(2000, 0.02));
  }

  @ParameterizedTest
  @CsvSource({"1e-3, 20000, 1e-4, 0.11", "1e-3, 20000, 0.1, 0.7", "0.3, 30, 1e-2, 1e-3"})
  void aSlowOrShortRunStillConverges(double curvature, int limit, double tolerance, double error) {
    ForwardBackward<Metric> run = valley(curvature, 0, 0, 0);
    assertTrue(run.solve(limit, tolerance));
    assertTrue(run.iteration() <= 3000);
    assertEquals(1, run.point().toArray()[0], error);
  }

  @Test
  void refusesEachBrokenHypothesis() {
    IntFunction<Metric> unit = n -> new Metric.Scalar(1);
    assertEquals(
        "At n = 2, Theorem 3.1 needs 0 < γ < 2β, but γ = 0.15 and β = 0.0625.",
        refusal(lasso(unit).steps(n -> 0.05 * (n + 1))));
    assertEquals(
        "At n = 0, Theorem 3.1 needs 0 < λ ≤ 1, but λ = 1.2.",
        refusal(lasso(unit).relaxations(n -> 1.2)));
    IntFunction<Metric> halving = n -> new Metric.Scalar(Math.pow(0.5, n));
    assertTrue(
        refusal(lasso(halving)).startsWith("At n = 1, (1 + η) V(n) ≽ V(n − 1) needs η = 1,"));
    assertTrue(refusal(lasso(halving).allowingShrinkage(2.5)).startsWith("At n = 3,"));
    assertTrue(
        refusal(lasso(n -> Metric.fourier(Shape.of(3, 1), (x, y, z) -> 1)))
            .contains("no closed form"));
  }
}
