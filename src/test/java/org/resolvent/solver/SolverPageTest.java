package org.resolvent.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.resolvent.Pages;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.core.BadInputException;
import org.resolvent.function.Box;
import org.resolvent.function.ConvexFunction;
import org.resolvent.function.FunctionCheck;
import org.resolvent.function.L12Norm;
import org.resolvent.function.L1Norm;
import org.resolvent.function.LeastSquares;
import org.resolvent.function.ScalarFunction;
import org.resolvent.function.SmoothFunction;
import org.resolvent.function.SquaredNorm;
import org.resolvent.operator.ArrayOperator;
import org.resolvent.operator.Boundary;
import org.resolvent.operator.DenseMatrix;
import org.resolvent.operator.Differences;
import org.resolvent.operator.Identity;
import org.resolvent.operator.LinearOperator;
import org.resolvent.operator.OperatorCheck;

/** The examples of docs/solver.md, with the results that the page states. */
class SolverPageTest {
  private static Problem plateaus() {
    Field y = Field.vector(1, 1, 1, 1, 5, 5, 5, 5);
    Space space = y.space();
    LinearOperator d = new Differences(space.shape(), 1, Boundary.OPEN).gradient();
    Problem problem =
        Problem.on(space)
            .withF(new Box(0, 4))
            .plus(new LeastSquares(new Identity(space), y, 1))
            .plus(new L1Norm(2), d);
    return problem;
  }

  @Test
  void solvesTheWorkedProblem() {
    Problem problem = plateaus();

    Solution solution = Solver.of(problem).tolerance(1e-6).solve();
    double[] x = solution.primal().toArray();
    double[] v = solution.dual().get(0).toArray();
    Certificate certificate = solution.certificate();

    assertArrayEquals(new double[] {1.5, 1.5, 1.5, 1.5, 4, 4, 4, 4}, x, 1e-4);
    assertArrayEquals(new double[] {0.5, 1, 1.5, 2}, Arrays.copyOf(v, 4), 1e-3);
    assertEquals(7.5, certificate.objective(), 1e-4);
    assertEquals(0, certificate.gap(), 1e-4);
    assertEquals(Certificate.Basis.PLAIN, certificate.basis());
  }

  @Test
  void addsTheOtherIngredients() {
    Problem problem = plateaus();
    Space space = problem.space();
    Solution solution = Solver.of(problem).solve();

    LinearOperator sum = new DenseMatrix(new double[][] {{1, 1, 1, 1, 0, 0, 0, 0}});
    Term pull =
        Term.of(new L1Norm(3), sum).smoothedBy(new SquaredNorm(0.25)).shiftedBy(Field.vector(10));
    Problem larger = problem.plus(pull).withZ(new Field(space).fill(0.5f));
    Solution next =
        Solver.of(larger)
            .algorithm(Algorithm.LORIS_VERHOEVEN)
            .metric(MetricKind.DIAGONAL)
            .start(solution)
            .solve();

    assertArrayEquals(
        new double[] {2.25, 2.25, 2.25, 2.25, 4, 4, 4, 4}, next.primal().toArray(), 2e-3);
  }

  @Test
  void takesAndRefusesGivenSteps() throws IOException {
    Problem problem = plateaus();

    Solver constant = Solver.of(problem).steps(Steps.scalar(0.5, 0.2));
    Solver growing =
        Solver.of(problem).steps(StepRule.varying(n -> Steps.scalar(0.5 - 0.4 / (n + 1), 0.2)));
    Solver relaxed =
        Solver.of(problem)
            .steps(StepRule.constant(Steps.scalar(0.5, 0.2).relaxedBy(1.5)).inCondatsRange());

    for (Solver solver : List.of(constant, growing, relaxed, Presets.condat(problem))) {
      assertEquals(7.5, solver.solve().certificate().objective(), 1e-3);
    }
    String refusal =
        assertThrows(
                BadInputException.class,
                () -> Solver.of(problem).steps(Steps.scalar(1, 0.2)).solve())
            .getMessage();
    assertTrue(Pages.squeezed("docs/solver.md").contains(refusal.replaceAll("\\s", "")), refusal);
  }

  @Test
  void runsTheTheoremItself() {
    Field y = Field.vector(3, -0.5);
    SmoothFunction h = new LeastSquares(new Identity(y.space()), y, 1);
    ForwardBackward<Metric> run =
        new ForwardBackward<>(
            MonotoneOperator.subdifferential(new L1Norm(1)),
            CocoerciveOperator.gradient(h),
            n -> new Metric.Scalar(1),
            new Field(y.space()));
    boolean converged = run.steps(n -> 1.5).relaxations(n -> 0.9).solve(100, 1e-6);

    assertTrue(converged);
    assertArrayEquals(new double[] {2, 0}, run.point().toArray(), 1e-5);
  }

  @Test
  void reconstructsFromFourViews() {
    Space pixels = Space.of(Shape.of(12, 12));
    LinearOperator rays =
        new ArrayOperator(pixels, Space.ofVectors(4 * 23)) {
          private int ray(int view, int x, int y) {
            return 23 * view + new int[] {x, y, x + y, x - y + 11}[view];
          }

          @Override
          protected void multiply(double[] image, double[] sums) {
            for (int i = 0; i < 4 * 144; i++) {
              sums[ray(i / 144, i % 12, i % 144 / 12)] += image[i % 144];
            }
          }

          @Override
          protected void multiplyAdjoint(double[] sums, double[] image) {
            for (int i = 0; i < 4 * 144; i++) {
              image[i % 144] += sums[ray(i / 144, i % 12, i % 144 / 12)];
            }
          }
        };
    ConvexFunction misfit =
        new ScalarFunction() {
          @Override
          protected double valueOf(double r) {
            return Math.max(r, -0.5 * r);
          }

          @Override
          protected double proxOf(double r, double step) {
            return r - Math.max(-0.5 * step, Math.min(step, r));
          }
        };
    OperatorCheck.require(rays);
    FunctionCheck.require(misfit, rays.range());
    Field block =
        Field.of(Volume.of(pixels.shape(), (x, y, z) -> x > 2 && x < 9 && y > 3 && y < 8 ? 1 : 0));
    Field measured = rays.apply(block);
    measured.component(0).set(5, 0, 0, 40);
    Problem tomography =
        Problem.on(pixels)
            .withF(new Box(0, 1))
            .plus(Term.of(misfit, rays).shiftedBy(measured))
            .plus(new L12Norm(0.3), new Differences(pixels.shape(), 1, Boundary.OPEN).gradient());
    Solution solution = Solver.of(tomography).iterations(5000).solve();
    assertTrue(solution.converged());
    assertArrayEquals(block.toArray(), solution.primal().toArray(), 1e-3);
    assertEquals(0, solution.certificate().gap(), 0.01);
  }

  @Test
  void thePageShowsThisCode() throws IOException {
    Pages.assertShowsCodeOf("docs/solver.md", 8, SolverPageTest.class);
  }
}
