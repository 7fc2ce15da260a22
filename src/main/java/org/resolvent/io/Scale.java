package org.resolvent.io;

import java.util.Optional;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.psf.VoxelSize;

/**
 * An image's calibration, in ImageJ's terms: voxel i lies at (i − origin) · size.
 *
 * @param depth NaN if the file states none
 * @param frameInterval 0 if unknown
 */
public record Scale(
    double width,
    double height,
    double depth,
    String unit,
    double xOrigin,
    double yOrigin,
    double zOrigin,
    double frameInterval,
    String timeUnit) {
  /** No calibration. */
  public static final Scale NONE = of(1, 1, 1, "pixel");

  /** A voxel size, with the origin at the first voxel. */
  public static Scale of(double width, double height, double depth, String unit) {
    return new Scale(width, height, depth, unit, 0, 0, 0, 0, "sec");
  }

  /** The voxel size of an image of this shape, if it is known and the unit is a length. */
  public Optional<VoxelSize> voxelSize(Shape shape) {
    return VoxelSize.of(width, height, shape.depth() > 1 || depth > 0 ? depth : width, unit);
  }

  /** This scale with another voxel size. */
  public Scale withVoxel(VoxelSize voxel) {
    return new Scale(
        voxel.x(), voxel.y(), voxel.z(), "µm", xOrigin, yOrigin, zOrigin, frameInterval, timeUnit);
  }

  /** The scale of a part, whose voxels keep their positions. */
  public Scale cropped(Window part) {
    return new Scale(
        width,
        height,
        depth,
        unit,
        xOrigin - part.x(),
        yOrigin - part.y(),
        zOrigin - part.z(),
        frameInterval,
        timeUnit);
  }
}
