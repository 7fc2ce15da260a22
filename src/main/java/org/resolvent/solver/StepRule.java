package org.resolvent.solver;

/** Chooses the {@link Steps} of each iteration. */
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

  /** The form in which the problem is solved: by default as it is. */
  default Problem prepare(Problem problem, Algorithm algorithm) {
    return problem;
  }

  /** Begins a run on a {@link #prepare}d problem. */
  Schedule start(Problem problem, Algorithm algorithm);
}
