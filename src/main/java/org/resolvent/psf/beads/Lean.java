package org.resolvent.psf.beads;

import org.apache.commons.math3.fitting.PolynomialCurveFitter;
import org.apache.commons.math3.fitting.WeightedObservedPoints;
import org.resolvent.array.Volume;
import org.resolvent.psf.Widths;
import org.resolvent.psf.sampling.Lines;
import org.resolvent.psf.sampling.Voxels;

/**
 * How a bead's image departs from a straight, symmetric one in xz and yz. All is in voxels.
 *
 * @param tiltX the slope of its axis, in pixels a plane; likewise {@code tiltY}
 * @param bend how far the ends of that axis lie to one side of its middle, at {@link #REACH}
 * @param asymmetry the length of its tail into the sample less that towards the objective, over
 *     their sum
 */
public record Lean(double tiltX, double tiltY, double bend, double asymmetry) {
  /** The axis is followed for so many axial widths to each side. */
  private static final double REACH = 0.75;

  /** A tail ends at this share of the peak. */
  private static final double TAIL = 0.2;

  private static final int STEPS = 8;

  /** Of a bead with no background, whose centre is at the origin; NaN for a plane. */
  public static Lean of(Volume bead, Widths widths) {
    Voxels.Index origin = Voxels.Index.origin(bead.shape());
    if (Double.isNaN(widths.x() + widths.y() + widths.z())) {
      return new Lean(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }
    int reach = Math.min(origin.z(), Math.max(1, (int) Math.round(REACH * widths.z())));
    WeightedObservedPoints alongX = new WeightedObservedPoints();
    WeightedObservedPoints alongY = new WeightedObservedPoints();
    double[] profile = new double[bead.shape().depth()];
    for (int z = 0; z < profile.length; z++) {
      double[] centre = centre(bead, z, widths, Math.abs(z - origin.z()) <= reach ? STEPS : 1);
      profile[z] = centre[2];
      if (Math.abs(z - origin.z()) <= reach) {
        alongX.add(z - origin.z(), centre[0]);
        alongY.add(z - origin.z(), centre[1]);
      }
    }
    double[] x = PolynomialCurveFitter.create(2).fit(alongX.toList());
    double[] y = PolynomialCurveFitter.create(2).fit(alongY.toList());
    double peak = top(profile, Voxels.peak(bead, bead.max()).z());
    double into = tail(profile, (int) Math.round(peak), 1) - peak;
    double towards = peak - tail(profile, (int) Math.round(peak), -1);
    return new Lean(
        x[1],
        y[1],
        Math.hypot(x[2], y[2]) * Math.pow(REACH * widths.z(), 2),
        (into - towards) / (into + towards));
  }

  /**
   * Where a Gaussian window as wide as the bead comes to rest in a plane, and the light on the
   * axis.
   */
  private static double[] centre(Volume bead, int z, Widths widths, int steps) {
    Voxels.Index origin = Voxels.Index.origin(bead.shape());
    int reach = (int) Math.ceil(2 * Math.max(widths.x(), widths.y()));
    double[] at = new double[3];
    for (int step = 0; step < steps; step++) {
      double[] sums = new double[3];
      for (int dy = -reach; dy <= reach; dy++) {
        for (int dx = -reach; dx <= reach; dx++) {
          double weight =
              Math.max(0, Voxels.orZero(bead, origin.x() + dx, origin.y() + dy, z))
                  * Math.exp(-Math.pow(widths.lateral(dx - at[0], dy - at[1]), 2));
          sums[0] += weight * dx;
          sums[1] += weight * dy;
          sums[2] += weight;
        }
      }
      at[0] = sums[2] > 0 ? sums[0] / sums[2] : 0;
      at[1] = sums[2] > 0 ? sums[1] / sums[2] : 0;
    }
    at[2] = bead.get(origin.x(), origin.y(), z);
    return at;
  }

  /** The vertex of the parabola through a plane and its neighbours. */
  private static double top(double[] profile, int z) {
    double before = Lines.clamped(profile, z - 1) - profile[z];
    double after = Lines.clamped(profile, z + 1) - profile[z];
    return before + after < 0
        ? z + Math.max(-0.49, Math.min(0.49, (before - after) / (2 * (before + after))))
        : z;
  }

  /** Where the profile is last above the tail's level; NaN if the stack ends before. */
  private static double tail(double[] profile, int peak, int way) {
    double level = TAIL * profile[peak];
    int last = way > 0 ? profile.length - 1 : 0;
    if (profile[last] >= level) {
      return Double.NaN;
    }
    while (last != peak && profile[last] < level) {
      last -= way;
    }
    return last + way * (profile[last] - level) / (profile[last] - profile[last + way]);
  }
}
