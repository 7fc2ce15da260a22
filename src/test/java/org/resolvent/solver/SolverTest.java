package org.resolvent.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.resolvent.array.Field;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.core.BadInputException;
import org.resolvent.function.Ball;
import org.resolvent.function.Box;
import org.resolvent.function.KullbackLeibler;
import org.resolvent.function.L1Norm;
import org.resolvent.function.LeastSquares;
import org.resolvent.function.SquaredNorm;
import org.resolvent.operator.DenseMatrix;
import org.resolvent.operator.Identity;

class SolverTest {
  private final Planted planted = new Planted(1);

  static Stream<Arguments> variants() {
    return Stream.of(Algorithm.values())
        .flatMap(
            algorithm -> Stream.of(MetricKind.values()).map(kind -> Arguments.of(algorithm, kind)));
  }

  private static Solver solver(Problem problem, Algorithm algorithm, MetricKind kind) {
    return Solver.of(problem).algorithm(algorithm).metric(kind).iterations(10_000).tolerance(1e-6);
  }

  @ParameterizedTest
  @MethodSource("variants")
  void findsBothSolutionsOfEachForm(Algorithm algorithm, MetricKind kind) {
    for (long seed = 1; seed <= 4; seed++) {
      Planted known = new Planted(seed);
      for (Problem form :
          List.of(known.whole(), known.withoutSmoothing(), known.withoutForwardStep())) {
        Solution solution = solver(form, algorithm, kind).solve();
        known.assertSolvedBy(solution);
        assertTrue(solution.converged());
        assertEquals(0, new Box(-1, 1).value(solution.primal()));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("variants")
  void solvesAnImageProblem(Algorithm algorithm, MetricKind kind) {
    PlantedImage image = PlantedImage.of(new Shape(10, 9, 3));
    Solution solution = solver(image.problem(), algorithm, kind).solve();
    assertEquals(0, solution.primal().distance(image.solution()) / image.solution().norm(), 1e-4);
  }

  @ParameterizedTest
  @MethodSource("variants")
  void solvesProblemsWithNoTerm(Algorithm algorithm, MetricKind kind) {
    Field target = Field.vector(3, 4);
    Problem smooth =
        Problem.on(target.space()).plus(new LeastSquares(new Identity(target.space()), target, 2));
    assertArrayEquals(
        new double[] {3, 4}, solver(smooth, algorithm, kind).solve().primal().toArray(), 1e-4);
    assertArrayEquals(
        new double[] {0.6, 0.8},
        solver(smooth.withF(new Ball(1)), algorithm, kind).solve().primal().toArray(),
        1e-4);
  }

  /** Both are necessary for V⁻¹ ≽ 0 and β > 1/2, and they are measured, not bounded. */
  @ParameterizedTest
  @MethodSource("variants")
  void automaticStepsStayWithinTheMeasuredNorms(Algorithm algorithm, MetricKind kind) {
    for (Problem problem :
        List.of(planted.withoutForwardStep(), PlantedImage.of(new Shape(10, 9, 3)).problem())) {
      PrimalDual run = solver(problem, algorithm, kind).begin();
      IntStream.range(0, 20).forEach(n -> run.step());
      StepNorms norms = StepNorms.measure(run.problem(), run.steps());
      assertTrue(norms.coupling() < 1 && norms.mu() < 2 && norms.nu() < 2, norms.toString());
    }
  }

  /**
   * Problems with no h, for x in a unit and the objective times a factor; each is least at (2, 4).
   */
  private static List<Problem> scaled(double unit, double factor) {
    Field target = Field.vector(1, 5).scale(unit);
    Identity identity = new Identity(target.space());
    Problem jump =
        Problem.on(target.space())
            .plus(new L1Norm(factor / unit), new DenseMatrix(new double[][] {{1, -1}}));
    return List.of(
        jump.plus(Term.of(new SquaredNorm(factor / unit / unit), identity).shiftedBy(target)),
        jump.plus(Term.of(new Ball(Math.sqrt(2) * unit), identity).shiftedBy(target)),
        jump.withF(
            new KullbackLeibler(Field.vector(1, 6).scale(unit).component(0), 0, 2 * factor / unit)),
        jump.withF(new Box(2 * unit, 4 * unit)).withZ(Field.vector(-3, 3).scale(factor / unit)));
  }

  @ParameterizedTest
  @CsvSource({"1e-6, 1", "1e3, 1", "1e6, 1e-2", "1, 1e6"})
  void takesTheSameCourseInAnyUnits(double unit, double factor) {
    for (int k = 0; k < scaled(1, 1).size(); k++) {
      Solution solution = Solver.of(scaled(unit, factor).get(k)).solve();
      assertTrue(solution.converged());
      assertEquals(Solver.of(scaled(1, 1).get(k)).solve().iterations(), solution.iterations(), 4);
      assertArrayEquals(new double[] {2, 4}, solution.primal().scale(1 / unit).toArray(), 1e-3);
    }
  }

  @ParameterizedTest
  @MethodSource("variants")
  void summableErrorsLeaveTheLimit(Algorithm algorithm, MetricKind kind) {
    Solver exact = solver(planted.whole(), algorithm, kind).tolerance(0);
    Solver inexact =
        solver(planted.whole(), algorithm, kind)
            .tolerance(0)
            .errors(ProductSpaceTest.errors(planted.whole().withFAmongTerms()));
    assertTrue(
        exact.iterations(3).solve().primal().distance(inexact.iterations(3).solve().primal())
            > 1e-2);
    planted.assertSolvedBy(inexact.iterations(3000).solve());
  }

  @ParameterizedTest
  @EnumSource(Algorithm.class)
  void continuesAnEarlierRunWithoutChangingIt(Algorithm algorithm) {
    Solver solver =
        Solver.of(planted.unconstrained())
            .algorithm(algorithm)
            .steps(Steps.scalar(0.05, 0.1, 0.1))
            .tolerance(0);
    Solution unbroken = solver.iterations(14).solve();
    Solution first = solver.iterations(7).solve();
    double[] before = first.primal().toArray();
    Solution second = solver.start(first).solve();
    assertArrayEquals(unbroken.primal().toArray(), second.primal().toArray());
    assertArrayEquals(unbroken.dual().get(1).toArray(), second.dual().get(1).toArray());
    assertArrayEquals(before, first.primal().toArray());
  }

  @ParameterizedTest
  @MethodSource("variants")
  void staysAtTheSolutionOfAnyOtherVariant(Algorithm algorithm, MetricKind kind) {
    for (Algorithm other : Algorithm.values()) {
      Solution earlier = solver(planted.whole(), other, MetricKind.SCALAR).solve();
      Solution later =
          solver(planted.whole(), algorithm, kind).tolerance(1e-4).start(earlier).solve();
      assertEquals(4, later.iterations());
      planted.assertSolvedBy(later);
    }
  }

  @Test
  void stopsAtTheLimitAndAtTheObserversWord() {
    Solution limited = Solver.of(planted.whole()).iterations(5).solve();
    assertEquals(5, limited.iterations());
    assertFalse(limited.converged());
    assertEquals(
        3, Solver.of(planted.whole()).observer(run -> run.iteration() < 3).solve().iterations());
    assertEquals(0, Solver.of(planted.whole()).iterations(0).solve().iterations());
    assertThrows(
        CancellationException.class,
        () -> Parallel.cancellable(() -> true, Solver.of(planted.whole())::solve));
  }

  @Test
  void refusesWhatDoesNotFit() {
    Problem problem = planted.whole();
    Field wrong = Field.vector(1, 2);
    assertThrows(BadInputException.class, () -> problem.withZ(wrong));
    assertThrows(
        BadInputException.class, () -> problem.plus(new L1Norm(1), new Identity(wrong.space())));
    assertThrows(
        BadInputException.class, () -> problem.withF(new KullbackLeibler(wrong.component(0))));
    assertThrows(BadInputException.class, () -> problem.terms().get(0).shiftedBy(wrong));
    assertThrows(BadInputException.class, () -> Solver.of(problem).start(wrong).solve());
    assertThrows(
        BadInputException.class,
        () -> Solver.of(problem).start(new Field(problem.space()), List.of(wrong)).solve());
    assertThrows(
        ArithmeticException.class,
        () -> Solver.of(problem).start(new Field(problem.space()).fill(Float.NaN)).solve());
  }

  @ParameterizedTest
  @MethodSource("variants")
  void givesTheSameBitsOnAnyNumberOfThreads(Algorithm algorithm, MetricKind kind) {
    Solver solver =
        solver(PlantedImage.of(new Shape(60, 50, 2)).problem(), algorithm, kind).iterations(20);
    Solution one = Parallel.withThreads(1, solver::solve);
    Solution many = Parallel.withThreads(3, solver::solve);
    assertArrayEquals(one.primal().toArray(), many.primal().toArray());
    assertArrayEquals(one.dual().get(0).toArray(), many.dual().get(0).toArray());
    assertEquals(one.residual(), many.residual());
    assertEquals(
        Parallel.withThreads(1, one::certificate).gap(),
        Parallel.withThreads(3, many::certificate).gap());
  }

  /** Over iterations in which the automatic steps stay as they are. */
  private static long bytesPerIteration(Shape shape, Algorithm algorithm, MetricKind kind) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long[] allocated = new long[17];
    Solver solver =
        solver(PlantedImage.of(shape).problem(), algorithm, kind)
            .iterations(16)
            .observer(
                run -> {
                  allocated[run.iteration()] = threads.getCurrentThreadAllocatedBytes();
                  return true;
                });
    Parallel.withThreads(1, solver::solve);
    return (allocated[14] - allocated[10]) / 4;
  }

  @ParameterizedTest
  @MethodSource("variants")
  void allocatesOnlyAFewClosuresAnIteration(Algorithm algorithm, MetricKind kind) {
    long small = bytesPerIteration(new Shape(16, 16, 2), algorithm, kind);
    long large = bytesPerIteration(new Shape(128, 128, 8), algorithm, kind);
    assertTrue(
        small > 0 && small < 20_000 && large <= small + 1000, small + " and " + large + " bytes");
  }
}
