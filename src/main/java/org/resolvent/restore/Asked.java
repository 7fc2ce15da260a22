package org.resolvent.restore;

import java.util.EnumSet;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.resolvent.core.BadInputException;
import org.resolvent.core.Internal;
import org.resolvent.core.Words;

/**
 * What the user asked for, checked, and with every {@code auto} decided that needs no look at the
 * images. Nothing that is measured is ever written into it.
 *
 * @param views the number of observations
 */
@Internal
public record Asked(Settings given, int views) {
  /** Far beyond this factor, either way, the solver's steps leave the range of floats. */
  private static final double STRONGEST = 1e6;

  /** Refuses settings that contradict each other. */
  public Asked {
    Levels first = given.levels(0);
    if (given.method() == Procedure.RICHARDSON_LUCY) {
      requirePlain(given, views);
    }
    if (given.strength() > STRONGEST || given.strength() < 1 / STRONGEST) {
      throw new BadInputException(
          "strength must be from 0.000001 to 1000000, not " + given.strength() + ": try 0.5 or 2.");
    }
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

  private static void requirePlain(Settings given, int views) {
    if (given.regularizer() != Regularizer.AUTO
        || given.weight().orElse(0) != 0
        || given.strength() != 1) {
      throw new BadInputException(
          "richardson-lucy has no prior, and smooths only by stopping: leave out regularizer, weight and strength, and give iterations.");
    }
    if (IntStream.range(0, views)
        .mapToObj(k -> given.levels(k).noise())
        .anyMatch(noise -> noise != NoiseModel.AUTO && !noise.countsPhotons())) {
      throw new BadInputException(
          "richardson-lucy is for photon noise: leave out noise, or give poisson or mixed.");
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
    levels = levels.noise() == NoiseModel.AUTO ? levels.withNoise(given.levels(0).noise()) : levels;
    if (!isPlain()) {
      return levels;
    }
    double offset = levels.offset().orElse(0);
    return levels
        .withNoise(levels.noise() == NoiseModel.AUTO ? NoiseModel.POISSON : levels.noise())
        .withOffset(offset)
        .withBackground(Limit.of(levels.background().value().orElse(offset)))
        .withSaturation(levels.saturation().isAuto() ? Limit.NONE : levels.saturation());
  }

  /** Whether it is plain Richardson-Lucy, to which nothing is added that was not asked for. */
  public boolean isPlain() {
    return given.method() == Procedure.RICHARDSON_LUCY;
  }

  /** The prior. A weight or a delta with no name is that of {@code guided}, as it was released. */
  public Regularizer regularizer(boolean hasBackground) {
    if (given.regularizer() != Regularizer.AUTO) {
      return given.regularizer();
    } else if (!hasBackground || isPlain()) {
      return Regularizer.TV;
    }
    return given.weight().isPresent() || given.delta().isPresent()
        ? Regularizer.GUIDED
        : Regularizer.ADAPTIVE;
  }

  /** The result's upper bound; +∞ if there is none. */
  public double max() {
    return given.max().orElse(Double.POSITIVE_INFINITY);
  }

  /**
   * Whether the problem is stated exactly, by Richardson-Lucy or a weight with a prior of the first
   * release. Such a request names no repair and no split of the haze, and gets none.
   */
  public boolean isExact() {
    Regularizer prior = given.regularizer();
    return isPlain()
        || (given.weight().isPresent()
            && !EnumSet.of(Regularizer.AUTO, Regularizer.GUIDED, Regularizer.ADAPTIVE)
                .contains(prior));
  }

  /** Whether a repair is to be made. */
  public boolean wants(Repair repair) {
    Limit background = given.levels(0).background();
    return switch (repair) {
      case SKIP_PADDING -> decide(given.skipPadding(), !isExact());
      case FIX_FLICKER -> decide(given.fixFlicker(), !isExact());
      case FIX_LINES -> decide(given.fixLines(), isOpen());
      case FIX_SCAN -> decide(given.fixScan(), isOpen());
      case FIX_BLEACHING -> decide(given.fixBleaching(), isOpen());
      case FOLLOW_BACKGROUND -> decide(given.followBackground(), !isExact() && background.isAuto());
      case FOLLOW_OFFSET ->
          decide(
              given.followOffset(),
              wants(Repair.FOLLOW_BACKGROUND) && given.levels(0).offset().isEmpty());
      case KEEP_LIGHT -> decide(given.keepLight(), !isExact() && !background.equals(Limit.NONE));
    };
  }

  /** Whether the PSF is fitted to the image. A weight suits the PSF that it was chosen with. */
  public boolean refinesPsf() {
    return decide(given.refinement().refinePsf(), isOpen());
  }

  /**
   * Whether no weight is given. Every report has one, and so gets no repair that it does not name.
   */
  private boolean isOpen() {
    return given.weight().isEmpty() && !isPlain();
  }

  /** What a toggle says, or else the default. */
  public static boolean decide(Toggle toggle, boolean byDefault) {
    return toggle == Toggle.AUTO ? byDefault : toggle == Toggle.YES;
  }
}
