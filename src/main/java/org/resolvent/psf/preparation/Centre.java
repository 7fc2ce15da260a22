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
   * Whether this is a spot in the wrong place, rather than a lopsided blur around the origin: it is
   * off by most of a voxel, and the PSF is symmetric about it or lies all to one side.
   */
  public boolean looksMisplaced(Volume psf) {
    Shape shape = psf.shape();
    if (IntStream.range(0, 3).allMatch(axis -> Math.abs(offset(shape, axis)) < TOLERATED)) {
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

  private static int mirror(double centre, int index) {
    return (int) Math.round(2 * centre) - index;
  }

  private static double squared(double x, double y, double z) {
    return x * x + y * y + z * z;
  }
}
