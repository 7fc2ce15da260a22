package org.resolvent.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.resolvent.array.Field;
import org.resolvent.array.Parallel;
import org.resolvent.array.Space;
import org.resolvent.function.Box;
import org.resolvent.function.FunctionCheck;
import org.resolvent.function.L1Norm;
import org.resolvent.function.LeastSquares;
import org.resolvent.function.ScalarFunction;
import org.resolvent.function.SquaredNorm;
import org.resolvent.io.Images;
import org.resolvent.operator.DenseMatrix;
import org.resolvent.operator.Identity;
import org.resolvent.operator.LinearOperator;
import org.resolvent.operator.OperatorCheck;

/** What a user's own problem may do to the solver and its certificate. */
class StrangersTest {
  private static final Space PLANE = Space.ofVectors(2);
  private static final Box POSITIVE = new Box(0, Double.POSITIVE_INFINITY);

  private static Problem fit(LinearOperator operator) {
    return Problem.on(operator.domain())
        .withF(new SquaredNorm(1))
        .plus(Term.of(new SquaredNorm(1), operator).shiftedBy(new Field(operator.range()).fill(3)));
  }

  private static Problem flatValley() {
    return Problem.on(PLANE)
        .withF(POSITIVE)
        .plus(
            new LeastSquares(
                new DenseMatrix(new double[][] {{1, 0}, {0, 5e-6}}), Field.vector(1, 1), 1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1.01, -1})
  void aWrongAdjointIsRefusedBeforeTheRun(double factor) {
    Strangers.RunningSum sums = new Strangers.RunningSum(12, factor);
    Images.assertRefused(() -> Solver.of(fit(sums)).solve(), "L1", "adjoint");
    Images.assertRefused(
        () ->
            Solver.of(
                    Problem.on(sums.domain())
                        .plus(new LeastSquares(sums, new Field(sums.range()), 1)))
                .solve(),
        "operator of h",
        "adjoint");
  }

  @Test
  void aNegativeGapIsShown() {
    Certificate wrong =
        Solver.of(fit(new Strangers.RunningSum(4, 0.5))).unguarded().solve().certificate();
    assertTrue(wrong.gap() < -0.1, wrong.toString());
    assertTrue(wrong.doubt().orElseThrow().contains("negative"));
    Certificate right = Solver.of(fit(new Strangers.RunningSum(4, 1))).solve().certificate();
    assertEquals(Optional.empty(), right.doubt());
    assertTrue(right.gap() >= 0 && right.gap() < 1e-4);
  }

  /** The minimiser is (1, 200000), with an objective of 0. */
  @Test
  void aSetThatIsTooSmallIsDoubted() {
    Solution solution = Solver.of(flatValley()).solve();
    Certificate certificate = solution.certificate();
    assertFalse(solution.converged());
    assertEquals(0.5, certificate.objective(), 0.01);
    assertTrue(certificate.gap() >= certificate.objective(), certificate.toString());
    assertTrue(certificate.doubt().isPresent());
  }

  @Test
  void aPointAtZeroBoundsNothing() {
    Problem problem =
        Problem.on(PLANE)
            .withF(POSITIVE)
            .plus(
                Term.of(new L1Norm(1), new DenseMatrix(new double[][] {{1, 0}, {1, 1}}))
                    .shiftedBy(Field.vector(1, 3)));
    Certificate first = Solver.of(problem).iterations(1).solve().certificate();
    assertEquals(4, first.objective(), 1e-6);
    assertTrue(first.gap() >= 4 - 1e-4 && first.doubt().isPresent(), first.toString());
  }

  /** |x| / 3, whose conjugate's bound no float meets exactly. */
  @Test
  void anExactIndicatorAsConjugateGivesAFiniteGap() {
    ScalarFunction third =
        new ScalarFunction() {
          @Override
          protected double valueOf(double x) {
            return Math.abs(x) / 3;
          }

          @Override
          protected double proxOf(double x, double step) {
            return Math.signum(x) * Math.max(0, Math.abs(x) - step / 3);
          }

          @Override
          protected double conjugateOf(double v) {
            return Math.abs(v) <= 1.0 / 3 ? 0 : Double.POSITIVE_INFINITY;
          }
        };
    Problem problem =
        Problem.on(PLANE)
            .withF(new SquaredNorm(1))
            .withZ(Field.vector(2, -1))
            .plus(third, new Identity(PLANE));
    Certificate certificate = Solver.of(problem).solve().certificate();
    assertEquals(-(25 + 4) / 18.0, certificate.objective(), 1e-5);
    assertEquals(0, certificate.gap(), 1e-4);
  }

  @ParameterizedTest
  @EnumSource(Algorithm.class)
  void aProblemWithNoSolutionNeverConverges(Algorithm algorithm) {
    Problem infeasible =
        Problem.on(PLANE)
            .withF(new Box(0, 1))
            .plus(new Box(3, 4), new DenseMatrix(new double[][] {{1, 1}}));
    Problem unbounded =
        Problem.on(PLANE)
            .withZ(Field.vector(1, 1))
            .plus(new L1Norm(1), new DenseMatrix(new double[][] {{1, -1}}));
    for (Problem problem : List.of(infeasible, unbounded)) {
      for (double tolerance : new double[] {1e-3, 1e-5}) {
        Solution solution =
            Parallel.withThreads(
                1,
                () ->
                    Solver.of(problem)
                        .algorithm(algorithm)
                        .iterations(70_000)
                        .tolerance(tolerance)
                        .solve());
        assertFalse(solution.converged(), "After " + solution.iterations());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1e-3, 0.1})
  void aWeakSmoothTermStallsNothing(double ridge) {
    Strangers.Lasso lasso = Strangers.Lasso.of(1, ridge);
    for (Solver solver :
        List.of(Solver.of(lasso.problem()), Presets.lorisVerhoeven(lasso.problem()))) {
      Solution solution = solver.solve();
      assertTrue(solution.converged());
      assertArrayEquals(lasso.minimiser(), solution.primal().toArray(), 5e-3);
    }
  }

  @Test
  void theDefaultKeepsUpWithChambollePock() {
    DoubleSummaryStatistics logs =
        LongStream.range(0, 20)
            .mapToObj(seed -> Strangers.Lasso.of(seed, 0).problem())
            .mapToDouble(
                lasso ->
                    Math.log(
                        (double) Solver.of(lasso).iterations(9999).solve().iterations()
                            / Presets.chambollePock(lasso).iterations(9999).solve().iterations()))
            .summaryStatistics();

    assertTrue(logs.getAverage() < Math.log(1.2), logs.toString());
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void whatFSetsToZeroIsExactlyZero(long seed) {
    Strangers.Lasso lasso = Strangers.Lasso.of(seed, 0);
    Solution solution = Solver.of(lasso.problem()).solve();
    double[] exact = lasso.minimiser();
    double[] found = solution.primal().toArray();
    IntStream.range(0, 30).forEach(k -> assertEquals(exact[k], found[k], exact[k] == 0 ? 0 : 5e-3));
  }

  @Test
  void aNormIsEstimatedOnceInARun() {
    Strangers.RunningSum sums = new Strangers.RunningSum(40, 1);
    sums.norm();
    int perEstimate = sums.applications;
    Solver.of(fit(sums)).iterations(100).tolerance(0).solve();
    assertTrue(sums.applications < 2 * perEstimate + 112, sums.applications + " applications");
  }

  @Test
  void aSecondFCountsTooUnlessItReplacesTheFirst() {
    Problem bounded =
        Problem.on(PLANE)
            .plus(new LeastSquares(new Identity(PLANE), Field.vector(3, -3), 1))
            .withF(POSITIVE);
    assertArrayEquals(
        new double[] {2, 0},
        Solver.of(bounded.withF(new L1Norm(1))).solve().primal().toArray(),
        1e-3);
    assertArrayEquals(
        new double[] {2, -2},
        Solver.of(bounded.replacingF(new L1Norm(1))).solve().primal().toArray(),
        1e-3);
  }

  @Test
  void theSecondClassesSolutionCertifiesTheProblemAsItWasStated() {
    Problem problem = fit(new Strangers.RunningSum(4, 1));
    Solution solution = Solver.of(problem).algorithm(Algorithm.LORIS_VERHOEVEN).solve();
    assertEquals(0, Certificate.of(problem, solution.primal(), solution.dual()).gap(), 1e-3);
  }

  @Test
  void theShippedChecksNameAFault() {
    Images.assertRefused(() -> OperatorCheck.require(new Strangers.RunningSum(9, 2)), "adjoint");
    OperatorCheck.require(new Strangers.RunningSum(9, 1));
    for (double error : new double[] {0.5, 2}) {
      ScalarFunction square =
          new ScalarFunction() {
            @Override
            protected double valueOf(double x) {
              return x * x / 2;
            }

            @Override
            protected double proxOf(double x, double step) {
              return x / (1 + error * step);
            }
          };
      Images.assertRefused(() -> FunctionCheck.require(square, Space.ofVectors(20)), "prox");
    }
  }
}
