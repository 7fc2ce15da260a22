package org.resolvent.solver;

import java.util.function.Supplier;
import java.util.stream.Stream;
import org.resolvent.core.BadInputException;

/**
 * The special cases that the paper names, as settings of its two iterations. Each returns a {@link
 * Solver} that can be set up further. A problem outside a method's scope is refused, and so are
 * steps outside its range. Where a method has one operator L, that is the stack of all the L_i.
 *
 * <p>The forms without steps take textbook ones from the operators' norms. They ignore the scale of
 * x, so {@link Solver}'s automatic steps are usually faster.
 */
public final class Presets {
  private static final double SAFETY = 0.99;

  private Presets() {}

  /** Vũ's algorithm with τ = 0.99 / (‖L‖ + Lip ∇h), σ = 0.99 / (‖L‖ + Lip ∇ℓ*) and λ = 1. */
  public static Solver vu(Problem problem) {
    return vu(problem, textbookSteps(problem));
  }

  /** Vũ's algorithm: the first class with constant scalar steps τ and σ_i, and λ ≤ 1. */
  public static Solver vu(Problem problem, Steps steps) {
    return Solver.of(problem).algorithm(Algorithm.CONDAT_VU).steps(scalar("Vũ's algorithm", steps));
  }

  /** Condat's algorithm with the steps of {@link #vu(Problem)}, and λ = 1.45, or 1.9 with no h. */
  public static Solver condat(Problem problem) {
    return condat(problem, textbookSteps(problem).relaxedBy(problem.h().isEmpty() ? 1.9 : 1.45));
  }

  /** Condat's algorithm: Vũ's with no ℓ_i, in the wider {@link GivenSteps#inCondatsRange range}. */
  public static Solver condat(Problem problem, Steps steps) {
    requireNoSmoothing("Condat's algorithm", problem);
    return Solver.of(problem)
        .algorithm(Algorithm.CONDAT_VU)
        .steps(scalar("Condat's algorithm", steps).inCondatsRange());
  }

  /** Chambolle and Pock's algorithm with τ = σ = 0.99 / ‖L‖. */
  public static Solver chambollePock(Problem problem) {
    return chambollePock(problem, textbookSteps(problem));
  }

  /** Chambolle and Pock's algorithm (PDHG): no h, no ℓ_i, τ σ ‖L‖² &lt; 1, and any λ below 2. */
  public static Solver chambollePock(Problem problem, Steps steps) {
    requireNoForwardStep("Chambolle-Pock", problem);
    return Solver.of(problem)
        .algorithm(Algorithm.CONDAT_VU)
        .steps(scalar("Chambolle-Pock", steps).inCondatsRange());
  }

  /**
   * Pock and Chambolle's diagonal preconditioning: PDHG with τ_k = 0.99 / Σ_j |L_jk| and σ_j = 1 /
   * Σ_k |L_jk|. An f with no prox in that metric becomes the last term.
   */
  public static Solver pockChambolle(Problem problem) {
    requireNoForwardStep("Diagonal preconditioning", problem);
    boolean stays = problem.f().map(f -> MetricProx.exists(f, MetricKind.DIAGONAL)).orElse(true);
    Problem solved = stays ? problem : problem.withFAmongTerms();
    Steps steps = AbsoluteSums.steps(solved);
    return firstClassOnly(solved, "Diagonal preconditioning", () -> run -> steps);
  }

  /** Goldstein's adaptive PDHG from τ = σ = 0.99 / ‖L‖. */
  public static Solver goldstein(Problem problem) {
    return goldstein(problem, textbookSteps(problem));
  }

  /**
   * Goldstein's adaptive PDHG: λ = 1, and from these first steps on, τ and the σ_i move in opposite
   * directions so as to balance the primal and dual residuals, by summable amounts.
   */
  public static Solver goldstein(Problem problem, Steps first) {
    String name = "Goldstein's method";
    requireNoForwardStep(name, problem);
    if (first.relaxation() != 1) {
      throw new BadInputException(name + " needs λ = 1, not " + first.relaxation() + ".");
    }
    scalar(name, first).start(problem, Algorithm.CONDAT_VU);
    return firstClassOnly(problem, name, () -> new ResidualBalancing(problem, first));
  }

  /** Loris-Verhoeven with τ = 1 / max(Lip ∇h, ‖L‖), and σ_i = 0.99 / (m τ ‖L_i‖²) for m terms. */
  public static Solver lorisVerhoeven(Problem problem) {
    Problem solved = problem.withFAmongTerms();
    StepNorms unit = StepNorms.ofUnitSteps(solved);
    double tau = 1 / Math.max(unit.mu(), Math.sqrt(unit.coupling()));
    double share = SAFETY / (tau * solved.terms().size());
    return lorisVerhoeven(
        problem,
        Steps.scalar(
            tau,
            solved.terms().stream()
                .mapToDouble(term -> share / Math.pow(term.operator().norm(), 2))
                .toArray()));
  }

  /**
   * Loris and Verhoeven's algorithm for λ = 1, and Chen, Huang and Zhang's PDFP²O for λ &lt; 1: the
   * second class with constant scalar steps and no ℓ_i. An f becomes the last term.
   */
  public static Solver lorisVerhoeven(Problem problem, Steps steps) {
    requireNoSmoothing("Loris-Verhoeven", problem);
    return Solver.of(problem)
        .algorithm(Algorithm.LORIS_VERHOEVEN)
        .steps(scalar("Loris-Verhoeven", steps));
  }

  private static Solver firstClassOnly(
      Problem problem, String name, Supplier<StepRule.Schedule> schedule) {
    StepRule rule =
        (prepared, algorithm) -> {
          if (algorithm != Algorithm.CONDAT_VU) {
            throw new BadInputException(name + " belongs to the first class, CONDAT_VU.");
          }
          return schedule.get();
        };
    return Solver.of(problem).algorithm(Algorithm.CONDAT_VU).steps(rule);
  }

  private static Steps textbookSteps(Problem problem) {
    StepNorms unit = StepNorms.ofUnitSteps(problem);
    double norm = Math.sqrt(unit.coupling());
    return uniform(problem, SAFETY / (norm + unit.mu()), SAFETY / (norm + unit.nu()));
  }

  private static Steps uniform(Problem problem, double tau, double sigma) {
    return Steps.scalar(tau, problem.terms().stream().mapToDouble(term -> sigma).toArray());
  }

  private static GivenSteps scalar(String name, Steps steps) {
    if (Stream.concat(Stream.of(steps.primal()), steps.dual().stream())
        .anyMatch(metric -> metric.kind() != MetricKind.SCALAR)) {
      throw new BadInputException(
          name + " takes scalar steps: pass other metrics to Solver.steps instead.");
    }
    return StepRule.constant(steps);
  }

  private static void requireNoForwardStep(String name, Problem problem) {
    requireNoSmoothing(name, problem);
    if (!problem.h().isEmpty()) {
      throw new BadInputException(
          name + " needs h = 0: state h as a term g(L x − r), or use Presets.condat.");
    }
  }

  private static void requireNoSmoothing(String name, Problem problem) {
    if (problem.terms().stream().anyMatch(term -> term.smoothing().isPresent())) {
      throw new BadInputException(name + " takes no ℓ: use Presets.vu.");
    }
  }
}
