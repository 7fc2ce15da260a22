package org.resolvent.tile;

import java.util.Arrays;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.core.Internal;

/** The voxels of context that a tile needs on each side. */
public record Margin(int x, int y, int z) {
  /** How far the priors couple voxels noticeably. */
  private static final int PRIOR = 12;

  /** The share of a PSF's light whose spread sets the margin. */
  private static final double LIGHT = 0.95;

  /** The margin without blur. */
  public static final Margin UNBLURRED = new Margin(PRIOR, PRIOR, PRIOR);

  /** The margin for filling holes, which are closed from their rims. */
  public static final Margin FOR_HOLES = new Margin(48, 48, 16);

  /**
   * Twice the distance from the origin that holds 95% of a PSF's light, since a voxel is tied to
   * all that share a measurement with it, but no more than the PSF's own reach; then the priors'.
   */
  public static Margin of(Volume psf) {
    Shape shape = psf.shape();
    double[][] sums = {
      new double[shape.width()], new double[shape.height()], new double[shape.depth()]
    };
    float[] row = new float[shape.width()];
    for (int z = 0; z < shape.depth(); z++) {
      for (int y = 0; y < shape.height(); y++) {
        psf.readRow(0, y, z, row, 0, row.length);
        double sum = 0;
        for (int x = 0; x < row.length; x++) {
          sums[0][x] += row[x];
          sum += row[x];
        }
        sums[1][y] += sum;
        sums[2][z] += sum;
      }
    }
    return new Margin(reach(sums[0]), reach(sums[1]), reach(sums[2]));
  }

  private static int reach(double[] sums) {
    int origin = sums.length / 2;
    double wanted = LIGHT * Arrays.stream(sums).sum();
    double held = sums[origin];
    int radius = 0;
    while (held < wanted && radius < origin) {
      radius++;
      held += sums[origin - radius] + (origin + radius < sums.length ? sums[origin + radius] : 0);
    }
    return PRIOR + Math.min(2 * radius, Math.max(origin, PRIOR));
  }

  /** The margin along axis 0 (x), 1 (y) or 2 (z). */
  public int along(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }

  /** The wider of two along each axis. */
  public Margin atLeast(Margin other) {
    return new Margin(Math.max(x, other.x), Math.max(y, other.y), Math.max(z, other.z));
  }

  /** With no more than so many voxels in x and y. */
  @Internal
  public Margin acrossAtMost(int voxels) {
    return new Margin(Math.min(x, voxels), Math.min(y, voxels), z);
  }

  /** A fraction of this margin, rounded up. */
  Margin times(double factor) {
    return new Margin(
        (int) Math.ceil(factor * x), (int) Math.ceil(factor * y), (int) Math.ceil(factor * z));
  }

  @Override
  public String toString() {
    return x + "×" + y + "×" + z;
  }
}
