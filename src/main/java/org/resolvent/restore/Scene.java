package org.resolvent.restore;

import java.util.ArrayList;
import java.util.List;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.core.BadInputException;

/** The views of one restoration in memory, with settings whose noise is known. */
record Scene(List<View> views, Settings settings, double voxelAspect, List<String> warnings) {
  static Scene read(List<Observation> observations, Settings settings) {
    if (observations.isEmpty()) {
      throw new BadInputException("A restoration needs at least one observation.");
    }
    Consistency.require(settings);
    List<String> warnings = new ArrayList<>();
    ViewReader reader = new ViewReader(warnings);
    List<View> views = new ArrayList<>();
    Settings known = settings;
    for (int k = 0; k < observations.size(); k++) {
      Observation observation = observations.get(k);
      String name = k == 0 ? "the image" : "image " + (k + 1);
      Space.of(observations.get(0).shape())
          .require(Space.of(observation.shape()), "Image " + (k + 1));
      Volume psf =
          observation
              .psf()
              .map(kernel -> reader.readPsf(kernel, observation.shape(), settings.boundary(), name))
              .orElse(null);
      View view = reader.read(observation, psf, name);

      Levels levels = settings.levels(k);
      if (levels.noise() == NoiseModel.AUTO) {
        levels = levels.withNoise(settings.levels(0).noise());
      }
      if (levels.saturation().isAuto()) {
        boolean clips = psf != null && levels.noise() != NoiseModel.IMPULSE;
        levels = levels.withSaturation(clips ? Defects.saturation(view) : Limit.NONE);
      }
      view = reader.withoutSaturated(view, levels.saturation(), name);
      levels = NoiseEstimate.complete(view, levels);
      views.add(
          psf == null ? view : reader.withoutDefects(view, psf, levels, settings.boundary(), name));
      known = known.withLevels(k, levels);
    }
    if (views.stream().allMatch(view -> view.observedVoxels() == 0)) {
      throw new BadInputException(
          "No voxel is observed: each is NaN, saturated, or zero in the mask.");
    }
    return new Scene(views, known, observations.get(0).voxelAspect().orElse(1), warnings);
  }

  /** This scene with nothing left to choose. */
  Scene resolve(Monitor monitor) {
    monitor.progress(Monitor.Stage.CHOOSING, 0);
    Settings chosen = Choice.complete(this, monitor);
    monitor.progress(Monitor.Stage.CHOOSING, 1);
    return new Scene(views, chosen, voxelAspect, warnings);
  }

  Resolution resolution() {
    return new Resolution(settings, warnings);
  }

  Formulation formulate(Blurs blurs) {
    return new Formulation(views, settings, Units.of(views.get(0), settings.levels(0)), blurs);
  }
}
