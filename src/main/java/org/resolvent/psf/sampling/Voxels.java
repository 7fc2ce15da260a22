package org.resolvent.psf.sampling;

import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;

/** Serial passes over small volumes. */
public final class Voxels {
  /** Receives a voxel. */
  @FunctionalInterface
  public interface Visitor {
    void visit(int x, int y, int z, float value);
  }

  /** The indices of a voxel. */
  public record Index(int x, int y, int z) {
    /** The origin of a PSF. */
    public static Index origin(Shape shape) {
      return new Index(shape.width() / 2, shape.height() / 2, shape.depth() / 2);
    }

    public int along(int axis) {
      return axis == 0 ? x : axis == 1 ? y : z;
    }
  }

  private Voxels() {}

  public static void forEach(Volume volume, Visitor visitor) {
    Shape shape = volume.shape();
    float[] row = new float[shape.width()];
    for (int z = 0; z < shape.depth(); z++) {
      Parallel.checkCancelled();
      for (int y = 0; y < shape.height(); y++) {
        volume.readRow(0, y, z, row, 0, row.length);
        for (int x = 0; x < row.length; x++) {
          visitor.visit(x, y, z, row[x]);
        }
      }
    }
  }

  /** The value of a voxel, or 0 outside the volume. */
  public static float orZero(Volume volume, int x, int y, int z) {
    Shape shape = volume.shape();
    boolean inside =
        x >= 0 && y >= 0 && z >= 0 && x < shape.width() && y < shape.height() && z < shape.depth();
    return inside ? volume.get(x, y, z) : 0;
  }

  /** The value of a voxel, or of the nearest one inside the volume. */
  public static float clamped(Volume volume, int x, int y, int z) {
    Shape shape = volume.shape();
    return volume.get(
        Math.max(0, Math.min(shape.width() - 1, x)),
        Math.max(0, Math.min(shape.height() - 1, y)),
        Math.max(0, Math.min(shape.depth() - 1, z)));
  }

  /** Where a volume has its highest value: at the origin if it does there, and else first. */
  public static Index peak(Volume volume, float highest) {
    Shape shape = volume.shape();
    Index origin = Index.origin(shape);
    if (volume.get(origin.x(), origin.y(), origin.z()) == highest) {
      return origin;
    }
    for (int z = 0; z < shape.depth(); z++) {
      for (int y = 0; y < shape.height(); y++) {
        for (int x = 0; x < shape.width(); x++) {
          if (volume.get(x, y, z) == highest) {
            return new Index(x, y, z);
          }
        }
      }
    }
    throw new IllegalArgumentException(highest + " is not a value of the volume.");
  }
}
