package org.resolvent.psf;

import static org.resolvent.psf.sampling.Numbers.brief;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.resolvent.array.Volume;
import org.resolvent.core.Internal;
import org.resolvent.image.Volumes;
import org.resolvent.psf.sampling.Lanczos;
import org.resolvent.psf.sampling.Voxels;

/**
 * Full widths at half maximum in voxels, along the axes through a peak. A width is NaN if the
 * profile does not fall to half on both sides, as along z in a single plane.
 */
public record Widths(double x, double y, double z) {
  private static final double STEP = 0.125;

  /** The widths of a PSF that has no offset. */
  public static Widths of(RandomAccessibleInterval<? extends RealType<?>> psf) {
    return of(Volumes.read(psf));
  }

  @Internal
  public static Widths of(Volume psf) {
    return at(psf, Voxels.peak(psf, psf.max()), 0);
  }

  /** The widths of the peak at a voxel, above a level. */
  @Internal
  public static Widths at(Volume volume, Voxels.Index peak, double level) {
    return byAxis(axis -> width(profile(volume, peak, axis, level), peak.along(axis)));
  }

  @Internal
  public static Widths byAxis(IntToDoubleFunction width) {
    return new Widths(width.applyAsDouble(0), width.applyAsDouble(1), width.applyAsDouble(2));
  }

  /** The width along axis 0 (x), 1 (y) or 2 (z). */
  public double along(int axis) {
    return switch (axis) {
      case 0 -> x;
      case 1 -> y;
      case 2 -> z;
      default -> throw new IndexOutOfBoundsException(axis);
    };
  }

  /** The widths that are known, in words: in nm if there is a voxel size, and else in voxels. */
  public String describe(Optional<VoxelSize> voxel) {
    return IntStream.range(0, 3)
        .filter(axis -> !Double.isNaN(along(axis)))
        .mapToObj(
            axis ->
                "xyz".charAt(axis)
                    + " "
                    + voxel
                        .map(size -> brief(1000 * size.along(axis) * along(axis)) + " nm")
                        .orElse(brief(along(axis)) + " voxels"))
        .reduce((left, right) -> left + ", " + right)
        .orElse("wider than the image");
  }

  /** The distance in the plane, in widths. */
  @Internal
  public double lateral(double dx, double dy) {
    return Math.sqrt(dx * dx / (x * x) + dy * dy / (y * y));
  }

  private static double[] profile(Volume volume, Voxels.Index peak, int axis, double level) {
    double[] values = new double[volume.shape().size(axis)];
    Arrays.setAll(
        values,
        i ->
            volume.get(axis == 0 ? i : peak.x(), axis == 1 ? i : peak.y(), axis == 2 ? i : peak.z())
                - level);
    return values;
  }

  private static double width(double[] profile, int peak) {
    double highest = profile[peak];
    for (int i = -4; i <= 4; i++) {
      highest = Math.max(highest, new Lanczos(peak + i * STEP).at(profile, 0));
    }
    return crossing(profile, peak, 1, highest / 2) - crossing(profile, peak, -1, highest / 2);
  }

  private static double crossing(double[] profile, int peak, int direction, double half) {
    int below = peak + direction;
    while (below >= 0 && below < profile.length && profile[below] >= half) {
      below += direction;
    }
    if (below < 0 || below == profile.length) {
      return Double.NaN;
    }
    double inside = below - direction;
    double outside = below;
    while (Math.abs(outside - inside) > 1e-5) {
      double middle = (inside + outside) / 2;
      if (new Lanczos(middle).at(profile, 0) >= half) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return (inside + outside) / 2;
  }
}
