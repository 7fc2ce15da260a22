package org.resolvent.psf.preparation;

import java.util.Optional;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.psf.sampling.Voxels;

/**
 * Code for Fourier transforms stores a PSF around its first voxel, so that its core lies in the
 * corners. That differs from a one-sided kernel, whose light does not come back at the far end.
 */
public final class Wrapping {
  /** Shares of the peak's height: the least of the first voxel, and the most of the middle one. */
  private static final double CORE = 0.5;

  /** The least share of the first voxel's two neighbours. */
  private static final double FLANK = 0.01;

  private final Volume psf;
  private final Voxels.Index peak;
  private final float floor;
  private final float height;

  private Wrapping(Volume psf) {
    this.psf = psf;
    float highest = psf.max();
    peak = Voxels.peak(psf, highest);
    floor = psf.min();
    height = highest - floor;
  }

  /** The PSF around its origin, if it was wrapped across, along z or both. */
  public static Optional<Volume> undo(Volume psf) {
    Wrapping found = new Wrapping(psf);
    boolean across =
        found.startsInCore(0) && found.startsInCore(1) && (found.wraps(0) || found.wraps(1));
    boolean along = found.wraps(2) || (across && found.startsInCore(2));
    if (!across && !along) {
      return Optional.empty();
    }
    Shape shape = psf.shape();
    Voxels.Index origin = Voxels.Index.origin(shape);
    return Optional.of(
        Volume.of(
            shape,
            (x, y, z) ->
                psf.get(
                    across ? Math.floorMod(x - origin.x(), shape.width()) : x,
                    across ? Math.floorMod(y - origin.y(), shape.height()) : y,
                    along ? Math.floorMod(z - origin.z(), shape.depth()) : z)));
  }

  private boolean startsInCore(int axis) {
    int size = psf.shape().size(axis);
    return share(axis, 0) >= CORE && (size == 1 || share(axis, 0) > share(axis, size / 2));
  }

  private boolean wraps(int axis) {
    int size = psf.shape().size(axis);
    double middle = share(axis, size / 2);
    return size > 3
        && startsInCore(axis)
        && middle < CORE
        && Math.min(share(axis, 1), share(axis, size - 1)) > middle + FLANK;
  }

  /** On the line through the peak. */
  private double share(int axis, int index) {
    return (psf.get(
                axis == 0 ? index : peak.x(),
                axis == 1 ? index : peak.y(),
                axis == 2 ? index : peak.z())
            - floor)
        / height;
  }
}
