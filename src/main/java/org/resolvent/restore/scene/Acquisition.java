package org.resolvent.restore.scene;

import java.util.Optional;
import java.util.OptionalDouble;
import org.resolvent.array.Volume;
import org.resolvent.restore.Levels;
import org.resolvent.restore.Limit;
import org.resolvent.restore.NoiseModel;
import org.resolvent.restore.Observation;
import org.resolvent.restore.Settings;
import org.resolvent.restore.Toggle;
import org.resolvent.restore.model.Detector;
import org.resolvent.restore.noise.NoiseEstimate;
import org.resolvent.restore.view.Planes;
import org.resolvent.restore.view.View;

/**
 * One observation with the flaws of its recording taken out, each before it can mislead the next
 * step.
 */
final class Acquisition {
  private final ViewReader reader;
  private final Optional<Padding> padding;
  private final Detector detector;
  private View view;
  private Levels levels;

  /**
   * @param settings with the repairs decided
   * @param alone whether there is no other observation
   */
  Acquisition(
      Observation observation, Levels given, Settings settings, boolean alone, ViewReader reader) {
    this.reader = reader;
    levels = given;
    Volume psf =
        observation
            .psf()
            .map(kernel -> reader.readPsf(kernel, observation.shape(), settings.boundary()))
            .orElse(null);
    view = reader.read(observation, psf);
    padding = settings.skipPadding() == Toggle.YES ? Padding.of(view) : Optional.empty();
    if (padding.isPresent()) {
      view = reader.withoutPadding(view, padding.get());
    }
    if (levels.saturation().isAuto()) {
      boolean clips = psf != null && levels.noise() != NoiseModel.IMPULSE;
      levels = levels.withSaturation(clips ? Defects.saturation(view) : Limit.NONE);
    }
    view =
        reader.withoutSaturated(view, levels.saturation().value().orElse(Double.POSITIVE_INFINITY));
    detector = NoiseEstimate.of(view, levels);
    if (psf != null) {
      view = reader.withoutDefects(view, psf, detector, settings.boundary());
      if (settings.fixFlicker() == Toggle.YES) {
        Flicker.of(view, psf, detector).ifPresent(this::remove);
      }
    }
    if (settings.followBackground() == Toggle.YES && !levels.background().equals(Limit.NONE)) {
      // Haze looks like shading, but is the specimen's own light, which deconvolution puts back.
      followBackground(
          alone && settings.max().isEmpty() && psf != null && !PsfTaper.makesHaze(psf));
    }
  }

  View view() {
    return view;
  }

  Detector detector() {
    return detector;
  }

  /** As given, with the saturation settled, and the background if it followed the image. */
  Levels levels() {
    return levels;
  }

  Optional<Padding> padding() {
    return padding;
  }

  private void remove(Flicker flicker) {
    flicker.removeFrom(view.data());
    reader.say(
        "The exposure of %s changes by %.1f%% from plane to plane, which was divided out; fix_flicker=no keeps it.",
        100 * flicker.size());
  }

  private void followBackground(boolean mayBeUneven) {
    OptionalDouble given = levels.background().value();
    Optional<Volume> field = mayBeUneven ? Shading.of(view, detector) : Optional.empty();
    if (field.isPresent()) {
      double lowest = field.get().min();
      reader.say(
          "The background of %s runs from %.5g to %.5g, and the result rests on that; follow_background=no takes one level.",
          lowest, field.get().max());
      Volume shading = field.get().affine(1, -lowest);
      view = new View(Planes.add(view.data(), -1, shading), view.blur(), view.mask(), shading);
      levels = levels.withBackground(Limit.of(lowest));
    } else if (given.isPresent()) {
      BackgroundRange range = BackgroundRange.of(view, detector);
      if (range.contradicts(given.getAsDouble())) {
        levels = levels.withBackground(Limit.of(range.level(view)));
      }
    }
  }
}
