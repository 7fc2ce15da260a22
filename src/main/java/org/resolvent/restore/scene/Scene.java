package org.resolvent.restore.scene;

import java.util.ArrayList;
import java.util.List;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.core.BadInputException;
import org.resolvent.restore.Levels;
import org.resolvent.restore.Limit;
import org.resolvent.restore.NoiseModel;
import org.resolvent.restore.Observation;
import org.resolvent.restore.Settings;
import org.resolvent.restore.model.Detector;
import org.resolvent.restore.noise.NoiseEstimate;
import org.resolvent.restore.view.View;

/**
 * The views of one restoration in memory, with the noise of each.
 *
 * @param settings as they were given, but with each view's saturation settled
 */
public record Scene(
    List<View> views,
    List<Detector> detectors,
    Settings settings,
    double voxelAspect,
    List<String> warnings) {
  /** Reads, checks and repairs observations. */
  public static Scene read(List<Observation> observations, Settings settings) {
    if (observations.isEmpty()) {
      throw new BadInputException("A restoration needs at least one observation.");
    }
    Consistency.require(settings);
    List<String> warnings = new ArrayList<>();
    ViewReader reader = new ViewReader(warnings);
    List<View> views = new ArrayList<>();
    List<Detector> detectors = new ArrayList<>();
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
      view =
          reader.withoutSaturated(
              view, levels.saturation().value().orElse(Double.POSITIVE_INFINITY), name);
      Detector detector = NoiseEstimate.of(view, levels);
      detectors.add(detector);
      views.add(
          psf == null
              ? view
              : reader.withoutDefects(view, psf, detector, settings.boundary(), name));
      known = known.withLevels(k, levels);
    }
    if (views.stream().allMatch(view -> view.observedVoxels() == 0)) {
      throw new BadInputException(
          "No voxel is observed: each is NaN, saturated, or zero in the mask.");
    }
    return new Scene(
        views, detectors, known, observations.get(0).voxelAspect().orElse(1), warnings);
  }

  /** Whether the views are single planes. */
  public boolean isFlat() {
    return views.get(0).shape().depth() == 1;
  }
}
