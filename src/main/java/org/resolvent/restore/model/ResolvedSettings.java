package org.resolvent.restore.model;

import org.resolvent.restore.Levels;
import org.resolvent.restore.Settings;

/** {@link Settings} with nothing left to choose: the objective, and how it is minimised. */
public record ResolvedSettings(Model model, Method method, int iterations, double tolerance) {
  /**
   * As the user sees them: every value that applies, and no other.
   *
   * @param given the source of the repairs and the refinement, and of what plays no part in the
   *     problem
   * @param flat whether the views are single planes
   */
  public Settings toSettings(Settings given, boolean flat) {
    Penalty penalty = model.penalty();
    Settings settings =
        Settings.automatic()
            .withRegularizer(penalty.regularizer())
            .withWeight(penalty.weight())
            .withStrength(given.strength())
            .withBoundary(model.boundary())
            .withRefinement(given.refinement())
            .withSkipPadding(given.skipPadding())
            .withFixFlicker(given.fixFlicker())
            .withFollowBackground(given.followBackground())
            .withKeepLight(given.keepLight())
            .withSplitHaze(given.splitHaze())
            .withTemporal(given.temporal())
            .withAlgorithm(method.algorithm())
            .withMetric(method.metric())
            .withIterations(iterations)
            .withTolerance(tolerance);
    for (int k = 0; k < model.responses().size(); k++) {
      Response response = model.responses().get(k);
      Levels levels = response.toLevels();
      settings =
          settings.withLevels(k, k == 0 ? levels : levels.withBrightness(response.brightness()));
    }
    if (penalty.regularizer().usesDelta()) {
      settings = settings.withDelta(penalty.delta());
    }
    if (penalty.regularizer().usesSparsity()) {
      settings = settings.withSparsity(penalty.sparsity());
    }
    settings = flat ? settings : settings.withAspect(penalty.aspect());
    settings = Double.isFinite(model.max()) ? settings.withMax(model.max()) : settings;
    return given.threads().isPresent()
        ? settings.withThreads(given.threads().getAsInt())
        : settings;
  }
}
