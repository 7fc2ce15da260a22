package org.resolvent.solver;

import org.resolvent.array.Space;
import org.resolvent.core.BadInputException;
import org.resolvent.fft.Spectrum;

/** Refuses steps that do not fit a problem, or in which one of its proxes does not exist. */
final class StepShapes {
  private StepShapes() {}

  static void require(Problem problem, Steps steps) {
    if (steps.dual().size() != problem.terms().size()) {
      throw new BadInputException(
          "The problem has "
              + problem.terms().size()
              + " terms, but there are "
              + steps.dual().size()
              + " dual metrics: give one for each term, and a last one for an f that was moved among them.");
    }
    requireSize(steps.primal(), problem.space(), "The primal metric");
    problem
        .f()
        .ifPresent(
            f ->
                MetricProx.require(
                    f,
                    steps.primal(),
                    "f",
                    "solve problem.withFAmongTerms(), or use a scalar metric"));
    for (int i = 0; i < steps.dual().size(); i++) {
      Term term = problem.terms().get(i);
      MetricProx.require(
          term.function(), steps.dual().get(i), "g" + (i + 1), "give that term a scalar metric");
      requireSize(steps.dual().get(i), term.operator().range(), "Dual metric " + (i + 1));
    }
  }

  static void requireSize(Metric metric, Space space, String name) {
    if (metric instanceof Metric.PerVoxel perVoxel) {
      Space.of(space.shape()).require(Space.of(perVoxel.steps().shape()), name);
    } else if (metric instanceof Metric.Fourier fourier) {
      new Space(Spectrum.shapeOf(space.shape()), space.components())
          .require(fourier.symbol().space(), name);
    }
  }
}
