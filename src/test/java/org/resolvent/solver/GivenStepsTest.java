package org.resolvent.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.core.BadInputException;
import org.resolvent.function.Ball;
import org.resolvent.function.Box;
import org.resolvent.function.L12Norm;
import org.resolvent.function.L1Norm;
import org.resolvent.function.LeastSquares;
import org.resolvent.function.SquaredNorm;
import org.resolvent.operator.Boundary;
import org.resolvent.operator.DenseMatrix;
import org.resolvent.operator.Differences;
import org.resolvent.operator.Identity;

class GivenStepsTest {
  private static final Space LINE = Space.ofVectors(2);

  /** ‖L‖ = 2, and with h and ℓ the Lipschitz constants of ∇h and ∇ℓ* are 3 and 5. */
  private static Problem problem(boolean h, boolean ell) {
    Term term = Term.of(new L1Norm(1), new DenseMatrix(new double[][] {{0, 2}, {1, 0}}));
    Problem problem = Problem.on(LINE).plus(ell ? term.smoothedBy(new SquaredNorm(0.2)) : term);
    return h ? problem.plus(new LeastSquares(new Identity(LINE), Field.vector(1, 2), 3)) : problem;
  }

  /** The reason for refusing ten iterations, or nothing. */
  private static String refusal(Problem problem, Algorithm algorithm, StepRule rule) {
    try {
      PrimalDual run = Solver.of(problem).algorithm(algorithm).steps(rule).begin();
      IntStream.range(0, 10).forEach(n -> run.step());
      return "";
    } catch (BadInputException refused) {
      return refused.getMessage();
    }
  }

  private static String first(Problem problem, StepRule rule) {
    return refusal(problem, Algorithm.CONDAT_VU, rule);
  }

  private static GivenSteps scalar(double tau, double... sigma) {
    return StepRule.constant(Steps.scalar(tau, sigma));
  }

  @Property(tries = 300, seed = "1")
  void acceptsJustWhatThePropositionsAndCondatAdmit(
      @ForAll long seed, @ForAll boolean h, @ForAll boolean ell) {
    SplittableRandom random = new SplittableRandom(seed);
    double tau = random.nextDouble(0.01, 0.8);
    double sigma = random.nextDouble(0.01, 0.6);
    double mu = h ? 3 * tau : 1e-12;
    double nu = ell ? 5 * sigma : 1e-12;
    double delta = 1 / Math.sqrt(4 * tau * sigma) - 1;
    double zeta = 1 - 4 * tau * sigma;
    Problem problem = problem(h, ell);
    assertEquals(
        delta / ((1 + delta) * Math.max(mu, nu)) > 0.5,
        first(problem, scalar(tau, sigma)).isEmpty());
    assertEquals(
        zeta / Math.max(zeta * mu, nu) > 0.5,
        refusal(problem, Algorithm.LORIS_VERHOEVEN, scalar(tau, sigma)).isEmpty());
    double rho = random.nextDouble(0.5, 1.99);
    double room = 1 / tau - 4 * sigma;
    double half = h ? 1.5 : 0;
    assertEquals(
        room > half && rho < 2 - half / room,
        first(
                problem(h, false),
                StepRule.constant(Steps.scalar(tau, sigma).relaxedBy(rho)).inCondatsRange())
            .isEmpty());
  }

  @Test
  void namesTheInequalityAndItsNumbers() {
    assertEquals(
        "At n = 0, Proposition 4.2 needs δ = 1 / ‖√Ũ L √U‖ − 1 > 0, but ‖√Ũ L √U‖² = 4 and δ = -0.5: shorten the steps.",
        first(problem(false, false), scalar(1, 1)));
    assertEquals(
        "At n = 0, Proposition 4.2 needs δ / ((1 + δ) max{μ, ν}) > 1/2, but it is 0.33333 with δ = 1, μ = 1.5 and ν = 0.625: shorten the steps.",
        first(problem(true, true), scalar(0.5, 0.125)));
    assertEquals(
        "At n = 0, Proposition 4.3 needs ζ / max{ζ μ, ν} > 1/2, but it is 0.32 with ζ = 0.8, μ = 0.3 and ν = 2.5: shorten the steps.",
        refusal(problem(true, true), Algorithm.LORIS_VERHOEVEN, scalar(0.1, 0.5)));
    assertTrue(
        refusal(problem(false, false), Algorithm.LORIS_VERHOEVEN, scalar(1, 1)).contains("ζ = -3"));
    assertTrue(
        first(problem(false, false), scalar(0.5, 0.5)).contains("δ = 1 / ‖√Ũ L √U‖ − 1 > 0"));
  }

  @Test
  void overRelaxesOnlyForAStatedReason() {
    GivenSteps over = StepRule.constant(Steps.scalar(0.2, 0.5).relaxedBy(1.6));
    assertTrue(first(problem(false, false), over).contains("the paper needs λ ≤ 1, but λ = 1.6"));
    assertEquals("", first(problem(false, false), over.inCondatsRange()));
    assertEquals(
        "At n = 0, Condat's range needs λ < 2 − 1 / (2β) = 1.5, with β = 1, but λ = 1.6.",
        first(problem(true, false), over.inCondatsRange()));
    assertThrows(BadInputException.class, () -> Steps.scalar(1, 1).relaxedBy(2));
    assertThrows(BadInputException.class, () -> Steps.scalar(0, 1));
  }

  /** The two norms are near 1 at opposite frequencies, so their sum is near 2. */
  @Test
  void stacksTheOperators() {
    Shape shape = Shape.of(16, 12);
    Problem problem =
        Problem.on(Space.of(shape))
            .plus(new L12Norm(1), new Differences(shape, 1, Boundary.PERIODIC).gradient())
            .plus(new Box(0, 1), new Identity(Space.of(shape)));
    Metric inverse =
        Metric.fourier(shape, (x, y, z) -> 1 / (5 - 2 * Math.cos(x) - 2 * Math.cos(y)));
    Metric one = new Metric.Scalar(1);
    assertEquals("", first(problem, StepRule.constant(Steps.of(inverse.times(0.99), one, one))));
    assertTrue(
        first(problem, StepRule.constant(Steps.of(inverse.times(1.01), one, one)))
            .contains("² = 1.01 "));
  }

  @Test
  void measuresDiagonalMetricsAndDoesNotOnlyBoundThem() {
    Metric matched = new Metric.PerVoxel(Field.vector(0.9, 0.225).component(0));
    Metric crossed = new Metric.PerVoxel(Field.vector(0.225, 0.9).component(0));
    assertEquals(
        "",
        first(problem(false, false), StepRule.constant(Steps.of(matched, new Metric.Scalar(1)))));
    assertTrue(
        first(problem(false, false), StepRule.constant(Steps.of(crossed, new Metric.Scalar(1))))
            .contains("² = 3.6 "));
  }

  @Test
  void checksEachIterationOfASequence() {
    Problem problem = problem(false, false);
    assertTrue(
        first(problem, StepRule.varying(n -> Steps.scalar(0.1 * (n + 1), 0.7)))
            .startsWith("At n = 3, Proposition 4.2"));
    assertTrue(
        first(problem, StepRule.varying(n -> Steps.scalar(0.1, 0.1).relaxedBy(0.7 + 0.2 * n)))
            .startsWith("At n = 2, the paper"));
    GivenSteps shrinking =
        StepRule.varying(
            n ->
                Steps.of(
                    new Metric.Scalar(0.1),
                    new Metric.PerVoxel(
                        Field.vector(n < 5 ? 0.1 : 0.2, n < 5 ? 0.5 : 0.4).component(0))));
    assertTrue(
        first(problem, shrinking)
            .startsWith("At n = 5, (1 + η) U_1(n) ≽ U_1(n − 1) needs η = 0.25,"));
    assertEquals("", first(problem, shrinking.allowingShrinkage(0.3)));
  }

  @Test
  void neverApproximatesAProx() {
    Metric diagonal = new Metric.PerVoxel(Field.vector(0.1, 0.2).component(0));
    Metric scalar = new Metric.Scalar(0.1);
    Problem withBall = problem(false, false).withF(new Ball(1));
    assertTrue(
        first(withBall, StepRule.constant(Steps.of(diagonal, scalar)))
            .startsWith("The prox of f (Ball) has no closed form in a diagonal metric"));
    assertTrue(
        first(withBall.withFAmongTerms(), StepRule.constant(Steps.of(scalar, scalar, diagonal)))
            .startsWith("The prox of g2 (Ball)"));
    assertEquals(
        "",
        first(withBall.withFAmongTerms(), StepRule.constant(Steps.of(diagonal, scalar, scalar))));
  }

  @Test
  void wantsAMetricForEachTermWithTheMovedF() {
    Problem withBall = problem(false, false).withF(new Ball(1));
    assertTrue(
        refusal(withBall, Algorithm.LORIS_VERHOEVEN, scalar(0.1, 0.1))
            .contains("an f that was moved"));
    assertEquals("", refusal(withBall, Algorithm.LORIS_VERHOEVEN, scalar(0.1, 0.1, 0.1)));
    Metric tooLong = new Metric.PerVoxel(Field.vector(1, 1, 1).component(0));
    assertTrue(
        first(problem(false, false), StepRule.constant(Steps.of(tooLong, tooLong)))
            .contains("must have the size"));
  }
}
