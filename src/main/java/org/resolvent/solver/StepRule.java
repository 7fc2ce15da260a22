package org.resolvent.solver;

import java.util.function.IntFunction;

/**
 * Chooses the {@link Steps} of each iteration. The rules made here are valid by construction or
 * checked; a rule of your own answers for its steps itself.
 */
@FunctionalInterface
public interface StepRule {
  /** The steps of one run. */
  @FunctionalInterface
  interface Schedule {
    /** The steps for the iteration that the run is about to take. */
    Steps next(PrimalDual run);
  }

  /** Steps that are valid by construction, in a metric of a kind. */
  static StepRule automatic(MetricKind kind) {
    return new AutomaticSteps(kind);
  }

  /** The same steps at every iteration, checked against the paper's conditions. */
  static GivenSteps constant(Steps steps) {
    return varying(n -> steps);
  }

  /**
   * Steps for each n from 0 on, checked against the paper's conditions. A metric that changes must
   * be a new object.
   */
  static GivenSteps varying(IntFunction<Steps> sequence) {
    return new GivenSteps(sequence, false, 0);
  }

  /** The form in which the problem is solved: by default as it is. */
  default Problem prepare(Problem problem, Algorithm algorithm) {
    return problem;
  }

  /** Begins a run on a {@link #prepare}d problem. */
  Schedule start(Problem problem, Algorithm algorithm);
}
