package org.resolvent.solver;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.resolvent.core.BadInputException;

/**
 * Steps that a user gives. Before each iteration whose steps are new, they are checked against the
 * hypotheses of Proposition 4.2 or 4.3: the δ or ζ condition, λ ≤ 1, and metrics that only grow.
 * Steps that fail are refused with the inequality and its numbers. The conditions are taken with
 * the L_i stacked into one operator, which admits all steps that the paper's sum of norms admits.
 *
 * <p>In the second class f becomes the last term, and needs a dual metric too. This is immutable.
 */
public final class GivenSteps implements StepRule {
  private final IntFunction<Steps> sequence;
  private final boolean wide;
  private final double shrinkage;

  GivenSteps(IntFunction<Steps> sequence, boolean wide, double shrinkage) {
    this.sequence = sequence;
    this.wide = wide;
    this.shrinkage = shrinkage;
  }

  /**
   * Goes beyond the paper by Condat's argument (2013): with Theorem 3.1's β above 1/2 the iteration
   * is an averaged map, so it converges for λ &lt; 2 − 1 / (2β). In the first class the δ condition
   * widens to ‖√Ũ L √U‖² &lt; (1 − μ/2)(1 − ν/2), which for scalar steps and no ℓ is his 1/τ − σ
   * ‖L‖² &gt; Lip(∇h) / 2.
   */
  public GivenSteps inCondatsRange() {
    return new GivenSteps(sequence, true, shrinkage);
  }

  /**
   * Lets the metrics shrink summably: (1 + η_n) U_(n+1) ≽ U_n, and likewise each U_i, with Σ η_n at
   * most a total. Theorem 3.1 covers that as long as δ_n or ζ_n stays away from 0.
   */
  public GivenSteps allowingShrinkage(double total) {
    return new GivenSteps(
        sequence, wide, BadInputException.requireNonNegative("The total shrinkage", total));
  }

  @Override
  public Problem prepare(Problem problem, Algorithm algorithm) {
    return algorithm == Algorithm.LORIS_VERHOEVEN ? problem.withFAmongTerms() : problem;
  }

  @Override
  public Schedule start(Problem problem, Algorithm algorithm) {
    return new Checked(problem, new StepCondition(algorithm, wide));
  }

  private final class Checked implements Schedule {
    private final Problem problem;
    private final StepCondition condition;
    private final Growth growth = new Growth(shrinkage);
    private StepNorms known;
    private Steps last;

    private Checked(Problem problem, StepCondition condition) {
      this.problem = problem;
      this.condition = condition;
      known = StepNorms.ofUnitSteps(problem);
      last = sequence.apply(0);
      require(0, last);
    }

    @Override
    public Steps next(PrimalDual run) {
      int n = run.iteration();
      Steps steps = n == 0 ? last : sequence.apply(n);
      if (!steps.equals(last)) {
        require(n, steps);
        growth.require(n, metrics(last), metrics(steps), i -> i == 0 ? "U" : "U_" + i);
        last = steps;
      }
      return last;
    }

    /** Measures the norms only where the cheap bounds do not show that the steps are valid. */
    private void require(int n, Steps steps) {
      StepShapes.require(problem, steps);
      if (condition.violation(n, known.scaledTo(problem, steps)).isPresent()) {
        known = StepNorms.measure(problem, steps);
        Optional<BadInputException> violation = condition.violation(n, known);
        if (violation.isPresent()) {
          throw violation.get();
        }
      }
    }
  }

  private static List<Metric> metrics(Steps steps) {
    return Stream.concat(Stream.of(steps.primal()), steps.dual().stream()).toList();
  }
}
