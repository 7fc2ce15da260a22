package org.resolvent.restore;

import org.resolvent.solver.Algorithm;
import org.resolvent.solver.MetricKind;

/** Completes a scene's settings: by the {@link Search} where it is needed, and by defaults. */
final class Choice {
  private static final int ITERATIONS = 500;
  private static final double TOLERANCE = 3.3e-3;

  /** Priors with a kink creep on for longer after the same change per iteration. */
  private static final double TOLERANCE_FOR_NORMS = 4e-4;

  private static final double SPARSITY = 0.1;

  private Choice() {}

  static Settings complete(Scene scene, Monitor monitor) {
    Settings given = scene.settings();
    given = given.withSparsity(given.sparsity().orElse(SPARSITY));
    Intensities intensities = new Intensities(scene.views(), given);
    boolean flat = scene.views().get(0).shape().depth() == 1;
    boolean needsDelta =
        given.regularizer() == Regularizer.HUBER || given.regularizer() == Regularizer.STEERED;
    boolean open =
        given.weight().isEmpty()
            || given.regularizer() == Regularizer.AUTO
            || (!flat && given.aspect().isEmpty())
            || (needsDelta && given.delta().isEmpty())
            || intensities.backgroundSteps().length > 0;
    Settings chosen =
        open
            ? new Search(scene.views(), given, intensities, scene.voxelAspect(), monitor).run()
            : intensities.apply(given, 0);
    if (given.weight().isEmpty()) {
      chosen = chosen.withWeight(chosen.weight().orElseThrow() * given.strength());
    }
    return chosen
        .withAlgorithm(given.algorithm().orElse(Algorithm.CONDAT_VU))
        .withMetric(given.metric().orElse(MetricKind.FOURIER))
        .withIterations(given.iterations().orElse(ITERATIONS))
        .withTolerance(
            given
                .tolerance()
                .orElse(
                    Prior.of(chosen.regularizer()).boundsBelow() ? TOLERANCE : TOLERANCE_FOR_NORMS))
        .withoutUnused(flat);
  }
}
