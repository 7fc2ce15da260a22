package org.resolvent.psf.preparation;

import java.util.stream.IntStream;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.psf.sampling.Voxels;

/** Where the bright core of a PSF lies, in voxel indices. */
public record Centre(double x, double y, double z) {
  private static final double CORE = 0.3;
  private static final double BODY = 0.1;
  private static final double TOLERATED = 0.75;
  private static final double NEAR_THE_PEAK = 0.95;

  /** From this offset on, a peak counts as lying between voxels. */
  private static final double BETWEEN_VOXELS = 0.4;

  private static final double SYMMETRIC = 0.6;

  /** The centroid of what rises above 30% of the peak. */
  public static Centre of(Volume psf) {
    double threshold = CORE * psf.max();
    double[] sums = new double[4];
    Voxels.forEach(
        psf,
        (x, y, z, value) -> {
          double weight = Math.max(0, value - threshold);
          sums[0] += weight * x;
          sums[1] += weight * y;
          sums[2] += weight * z;
          sums[3] += weight;
        });
    return new Centre(sums[0] / sums[3], sums[1] / sums[3], sums[2] / sums[3]);
  }

  public double along(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }

  /** The distance from the origin along an axis. */
  public double offset(Shape shape, int axis) {
    return along(axis) - Voxels.Index.origin(shape).along(axis);
  }

  /**
   * Whether this is a spot in the wrong place, rather than a lopsided blur around the origin: its
   * peak lies between voxels, or it is off by most of a voxel and the PSF is symmetric about it or
   * lies all to one side.
   */
  public boolean looksMisplaced(Volume psf) {
    Shape shape = psf.shape();
    if (IntStream.range(0, 3).anyMatch(axis -> peaksBetweenVoxels(psf, axis))) {
      return true;
    }
    if (atOrigin(psf, 0, 0) >= NEAR_THE_PEAK * psf.max()
        || IntStream.range(0, 3).allMatch(axis -> Math.abs(offset(shape, axis)) < TOLERATED)) {
      return false;
    }
    double threshold = BODY * psf.max();
    double[] sums = new double[3];
    Voxels.forEach(
        psf,
        (i, j, k, value) -> {
          if (value > threshold) {
            sums[0] += value;
            sums[1] +=
                Math.min(value, Voxels.orZero(psf, mirror(x, i), mirror(y, j), mirror(z, k)));
            sums[2] += value * squared(i - x, j - y, k - z);
          }
        });
    double away = squared(offset(shape, 0), offset(shape, 1), offset(shape, 2));
    return sums[1] > SYMMETRIC * sums[0] || away > sums[2] / sums[0];
  }

  /**
   * Whether the centroid and the vertex of a parabola through the origin agree on about half a
   * voxel.
   */
  private boolean peaksBetweenVoxels(Volume psf, int axis) {
    double offset = offset(psf.shape(), axis);
    double before = atOrigin(psf, axis, -1);
    double after = atOrigin(psf, axis, 1);
    double bend = 2 * atOrigin(psf, axis, 0) - before - after;
    double vertex = (after - before) / (2 * bend);
    return psf.shape().size(axis) > 2
        && Math.min(before, after) > 0
        && bend > 0
        && Math.abs(offset) > BETWEEN_VOXELS
        && Math.abs(offset) < 1
        && vertex * Math.signum(offset) > BETWEEN_VOXELS;
  }

  private static double atOrigin(Volume psf, int axis, int step) {
    Voxels.Index origin = Voxels.Index.origin(psf.shape());
    return Voxels.orZero(
        psf,
        origin.x() + (axis == 0 ? step : 0),
        origin.y() + (axis == 1 ? step : 0),
        origin.z() + (axis == 2 ? step : 0));
  }

  private static int mirror(double centre, int index) {
    return (int) Math.round(2 * centre) - index;
  }

  private static double squared(double x, double y, double z) {
    return x * x + y * y + z * z;
  }
}
