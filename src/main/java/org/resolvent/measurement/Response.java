package org.resolvent.measurement;

import org.resolvent.restore.Levels;
import org.resolvent.restore.Limit;

/**
 * How one view sees the scene x, whose lower bound is b: as brightness · H (x − b) + background,
 * with its detector's noise.
 *
 * @param background −∞ if there is none
 * @param saturation the intensity from which a voxel is unobserved; +∞ if there is none
 */
public record Response(Detector detector, double brightness, double background, double saturation) {
  /** Whether there is a background. The first view's bounds the result from below. */
  public boolean hasBackground() {
    return Double.isFinite(background);
  }

  /** The background, or a level that stands in for a missing one. */
  public double backgroundOr(double level) {
    return hasBackground() ? background : level;
  }

  public Response withBackground(double level) {
    return new Response(detector, brightness, level, saturation);
  }

  public Levels toLevels() {
    return detector.toLevels().withBackground(limit(background)).withSaturation(limit(saturation));
  }

  private static Limit limit(double level) {
    return Double.isFinite(level) ? Limit.of(level) : Limit.NONE;
  }
}
