package org.resolvent.restore.search;

import java.util.OptionalDouble;
import org.resolvent.restore.Monitor;
import org.resolvent.restore.Regularizer;
import org.resolvent.restore.Settings;
import org.resolvent.restore.formulation.BinnedScene;
import org.resolvent.restore.model.Method;
import org.resolvent.restore.model.Model;
import org.resolvent.restore.model.Penalty;
import org.resolvent.restore.model.ResolvedSettings;
import org.resolvent.restore.prior.PriorTuning;
import org.resolvent.restore.scene.Intensities;
import org.resolvent.restore.scene.Scene;

/** Completes a scene's settings: by the {@link Search} where it is needed, and by defaults. */
public final class Resolver {
  private Resolver() {}

  /** The given settings, with the rest chosen. */
  public static ResolvedSettings resolve(Scene scene, Monitor monitor) {

    Settings given = scene.settings();

    Model model =
        new Model(
            Intensities.of(scene),
            new Penalty(
                given.regularizer(),
                given.weight().orElse(0),
                given.delta().orElse(1),
                given.sparsity().orElse(PriorTuning.SPARSITY),
                given.aspect().orElse(1)),
            given.max().orElse(Double.POSITIVE_INFINITY),
            given.boundary());
    if (scene.splitsHaze()) {
      model = belowHaze(scene, model);
    }
    if (!statesPenalty(given, scene.isFlat())) {
      model = new Search(scene, model, monitor).run();
    }
    if (given.weight().isEmpty()) {
      model = model.withWeight(model.penalty().weight() * given.strength());
    }
    monitor.progress(Monitor.Stage.CHOOSING, 1);
    return new ResolvedSettings(
        model,
        Method.of(given),
        given.iterations().orElse(SearchTuning.MOST_ITERATIONS),
        given.tolerance().orElse(model.penalty().regularizer().prior().tolerance()));
  }

  /** Haze can cover all of a large stack, whose darkest voxels then overstate the background. */
  private static Model belowHaze(Scene scene, Model model) {
    OptionalDouble least = Intensities.leastBackground(scene);
    if (least.isEmpty() || least.getAsDouble() >= model.first().background()) {
      return model;
    }
    Model safe =
        model
            .withBackground(least.getAsDouble())
            .withPenalty(model.penalty().withAspect(scene.voxelAspect()));
    return model.withBackground(
        Math.min(model.first().background(), BinnedScene.darkLevel(scene.views().get(0), safe)));
  }

  private static boolean statesPenalty(Settings given, boolean flat) {
    return given.weight().isPresent()
        && given.regularizer() != Regularizer.AUTO
        && (flat || given.aspect().isPresent())
        && (!given.regularizer().usesDelta() || given.delta().isPresent());
  }
}
