package org.resolvent.restore.model;

import java.util.OptionalDouble;
import org.resolvent.core.BadInputException;
import org.resolvent.core.Words;
import org.resolvent.restore.Levels;
import org.resolvent.restore.Limit;
import org.resolvent.restore.NoiseModel;
import org.resolvent.restore.Regularizer;
import org.resolvent.restore.Settings;
import org.resolvent.restore.Toggle;

/**
 * What the user asked for, checked, and with every {@code auto} decided that needs no look at the
 * images. Nothing that is measured is ever written into it.
 *
 * @param views the number of observations
 */
public record Asked(Settings given, int views) {
  /** Refuses settings that contradict each other. */
  public Asked {
    Levels first = given.levels(0);
    if (given.regularizer().needsBackground() && first.background().equals(Limit.NONE)) {
      throw new BadInputException(
          "The regularizer "
              + Words.of(given.regularizer())
              + " is measured from the background: give background a number or auto, or choose tv or hessian.");
    }
    requireBelowMax(given, "background", first.background().value());
    if (first.noise() == NoiseModel.POISSON) {
      requireBelowMax(given, "offset", first.offset());
    }
    if (first.brightness().orElse(1) != 1) {
      throw new BadInputException(
          "The first image's brightness is always 1: give the other images' relative to it.");
    }
  }

  private static void requireBelowMax(Settings given, String key, OptionalDouble level) {
    double max = given.max().orElse(Double.POSITIVE_INFINITY);
    if (level.isPresent() && level.getAsDouble() >= max) {
      throw new BadInputException(
          "max (" + max + ") must be above " + key + " (" + level.getAsDouble() + ").");
    }
  }

  /** Those of a view, which takes the first one's noise model unless it has its own. */
  public Levels levels(int view) {
    Levels levels = given.levels(view);
    return levels.noise() == NoiseModel.AUTO ? levels.withNoise(given.levels(0).noise()) : levels;
  }

  /** The result's upper bound; +∞ if there is none. */
  public double max() {
    return given.max().orElse(Double.POSITIVE_INFINITY);
  }

  /**
   * Whether the problem is stated exactly, by a weight with a prior of the first release. Such a
   * request names no repair and no split of the haze, and gets none.
   */
  public boolean isExact() {
    Regularizer prior = given.regularizer();
    return given.weight().isPresent() && prior != Regularizer.AUTO && prior != Regularizer.GUIDED;
  }

  /** Whether a repair is to be made. */
  public boolean wants(Repair repair) {
    Limit background = given.levels(0).background();
    return switch (repair) {
      case SKIP_PADDING -> decide(given.skipPadding(), !isExact());
      case FIX_FLICKER -> decide(given.fixFlicker(), !isExact());
      case FOLLOW_BACKGROUND -> decide(given.followBackground(), !isExact() && background.isAuto());
      case KEEP_LIGHT -> decide(given.keepLight(), !isExact() && !background.equals(Limit.NONE));
    };
  }

  /** Whether the PSF is fitted to the image. A weight suits the PSF that it was chosen with. */
  public boolean refinesPsf() {
    return decide(given.refinement().refinePsf(), given.weight().isEmpty());
  }

  /** What a toggle says, or else the default. */
  public static boolean decide(Toggle toggle, boolean byDefault) {
    return toggle == Toggle.AUTO ? byDefault : toggle == Toggle.YES;
  }
}
