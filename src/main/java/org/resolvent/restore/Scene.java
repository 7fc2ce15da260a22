package org.resolvent.restore;

import java.util.ArrayList;
import java.util.List;
import org.resolvent.array.Space;
import org.resolvent.core.BadInputException;
import org.resolvent.solver.Algorithm;
import org.resolvent.solver.MetricKind;

/** The views of one restoration in memory, with its settings as far as they are known. */
record Scene(List<View> views, Settings settings, double voxelAspect, List<String> warnings) {
  static Scene read(List<Observation> observations, Settings settings) {
    if (observations.isEmpty()) {
      throw new BadInputException("A restoration needs at least one observation.");
    }
    List<String> warnings = new ArrayList<>();
    ViewReader reader = new ViewReader(warnings);
    List<View> views = new ArrayList<>();
    Settings known = settings;
    for (int k = 0; k < observations.size(); k++) {
      Observation observation = observations.get(k);
      String name = k == 0 ? "the image" : "image " + (k + 1);
      Space.of(observations.get(0).shape())
          .require(Space.of(observation.shape()), "Image " + (k + 1));
      View view =
          reader.read(
              observation,
              observation.psf().map(psf -> ViewReader.readPsf(psf, name)).orElse(null),
              name);
      Levels levels = settings.levels(k);
      if (levels.saturation().isAuto()) {
        levels = levels.withSaturation(Limit.NONE);
      }
      known = known.withLevels(k, levels);
      views.add(reader.withoutSaturated(view, levels.saturation(), name));
    }
    return new Scene(views, known, observations.get(0).voxelAspect().orElse(1), warnings);
  }

  /** This scene with nothing left to choose. */
  Scene resolve(Monitor monitor) {
    monitor.progress(Monitor.Stage.CHOOSING, 0);
    Settings chosen = settings;
    for (int k = 0; k < views.size(); k++) {
      Levels levels = chosen.levels(k);
      if (!levels.noiseIsKnown()) {
        levels =
            levels.noise() == NoiseModel.AUTO && levels.sigma().isPresent()
                ? levels.withNoise(NoiseModel.GAUSSIAN)
                : levels;
        levels = levels.noise() == NoiseModel.AUTO ? levels.withNoise(NoiseModel.POISSON) : levels;
        levels =
            levels
                .withGain(levels.gain().orElse(1))
                .withOffset(levels.offset().orElse(0))
                .withSigma(levels.sigma().orElse(1));
      }
      chosen =
          chosen.withLevels(
              k, levels.background().isAuto() ? levels.withBackground(Limit.of(0)) : levels);
    }
    chosen =
        chosen
            .withRegularizer(
                chosen.regularizer() == Regularizer.AUTO
                    ? Regularizer.ROUGHNESS
                    : chosen.regularizer())
            .withWeight(chosen.weight().orElse(0.005 * chosen.strength()))
            .withDelta(chosen.delta().orElse(1))
            .withSparsity(chosen.sparsity().orElse(0.1))
            .withAspect(chosen.aspect().orElse(voxelAspect))
            .withAlgorithm(chosen.algorithm().orElse(Algorithm.CONDAT_VU))
            .withMetric(chosen.metric().orElse(MetricKind.FOURIER))
            .withIterations(chosen.iterations().orElse(300))
            .withTolerance(chosen.tolerance().orElse(1e-3));
    return new Scene(views, chosen, voxelAspect, warnings);
  }

  Resolution resolution() {
    return new Resolution(settings, warnings);
  }

  Formulation formulate(Blurs blurs) {
    return new Formulation(views, settings, Units.of(views.get(0), settings.levels(0)), blurs);
  }
}
