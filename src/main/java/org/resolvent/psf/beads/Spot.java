package org.resolvent.psf.beads;

import org.resolvent.psf.Widths;
import org.resolvent.psf.sampling.Voxels;

/**
 * A peak in a bead stack.
 *
 * @param height its smoothed value above {@code level}
 * @param level the smoothed image around it
 * @param widths its widths in the smoothed image
 */
public record Spot(Voxels.Index at, double height, double level, Widths widths) {
  /** The distance in the plane to another spot, in pixels. */
  public double distance(Spot other) {
    return distance(other.at.x(), other.at.y());
  }

  public double distance(int x, int y) {
    double dx = at.x() - x;
    double dy = at.y() - y;
    return Math.sqrt(dx * dx + dy * dy);
  }
}
