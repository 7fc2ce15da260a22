package org.resolvent.restore.scene;

import org.resolvent.core.BadInputException;
import org.resolvent.core.Words;
import org.resolvent.restore.Levels;
import org.resolvent.restore.Limit;
import org.resolvent.restore.NoiseModel;
import org.resolvent.restore.Regularizer;
import org.resolvent.restore.Settings;

/** Refuses settings that contradict each other, before any work is done. */
final class Consistency {
  private Consistency() {}

  static void require(Settings settings) {
    Levels first = settings.levels(0);
    Regularizer regularizer = settings.regularizer();
    if (regularizer.needsBackground() && first.background().equals(Limit.NONE)) {
      throw new BadInputException(
          "The regularizer "
              + Words.of(regularizer)
              + " is measured from the background: give background a number or auto, or choose tv or hessian.");
    }
    double background = first.background().value().orElse(Double.NEGATIVE_INFINITY);
    double max = settings.max().orElse(Double.POSITIVE_INFINITY);
    if (background >= max) {
      throw new BadInputException(
          "max (" + max + ") must be above background (" + background + ").");
    }
    if (first.noise() == NoiseModel.POISSON
        && first.offset().orElse(Double.NEGATIVE_INFINITY) >= max) {
      throw new BadInputException(
          "max (" + max + ") must be above offset (" + first.offset().getAsDouble() + ").");
    }
    if (first.brightness().orElse(1) != 1) {
      throw new BadInputException(
          "The first image's brightness is always 1: give the other images' relative to it.");
    }
  }
}
