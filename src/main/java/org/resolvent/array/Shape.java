package org.resolvent.array;

import java.util.function.IntUnaryOperator;
import org.resolvent.core.BadInputException;
import org.resolvent.core.Internal;

/**
 * The size of a volume in voxels. A 2-D image has depth 1, and a plain vector height 1 as well.
 *
 * <p>Each plane is stored as <em>strips</em>: runs of whole rows, each in a {@code float[]} of its
 * own. HotSpot vectorises a loop only if it reads its arrays at one common index, and only a loop
 * of several hundred elements repays its scalar head and tail. Strips give both, and lift the limit
 * of 2³¹ voxels.
 */
public record Shape(int width, int height, int depth) {
  private static final int STRIP_VOXELS = 1280;

  /** Checks that every size is at least 1. */
  public Shape {
    if (width < 1 || height < 1 || depth < 1) {
      throw new BadInputException(
          "A volume needs a voxel along each axis, not "
              + width
              + "×"
              + height
              + "×"
              + depth
              + ".");
    }
  }

  /** The shape of a 2-D image. */
  public static Shape of(int width, int height) {
    return new Shape(width, height, 1);
  }

  /** The shape whose size along axis 0 (x), 1 (y) and 2 (z) the function gives. */
  public static Shape of(IntUnaryOperator size) {
    return new Shape(size.applyAsInt(0), size.applyAsInt(1), size.applyAsInt(2));
  }

  /** The size along axis 0 (x), 1 (y) or 2 (z). */
  public int size(int axis) {
    return switch (axis) {
      case 0 -> width;
      case 1 -> height;
      case 2 -> depth;
      default -> throw new IndexOutOfBoundsException(axis);
    };
  }

  /** The number of voxels. */
  public long voxels() {
    return (long) width * height * depth;
  }

  /** The rows in each strip but a plane's last, which may have fewer. */
  @Internal
  public int rowsPerStrip() {
    int strips = divideUp(height, Math.max(1, STRIP_VOXELS / width));
    return divideUp(height, strips);
  }

  /** The strips in each plane. */
  @Internal
  public int stripsPerPlane() {
    return divideUp(height, rowsPerStrip());
  }

  /** The strips of all planes, numbered plane by plane. */
  @Internal
  public int strips() {
    return Math.multiplyExact(stripsPerPlane(), depth);
  }

  /** The voxels in a strip. */
  @Internal
  public int stripLength(int strip) {
    int rows = rowsPerStrip();
    return width * Math.min(rows, height - strip % divideUp(height, rows) * rows);
  }

  /** How many blocks cover it along each axis. */
  @Internal
  public Shape inBlocks(Shape block) {
    return of(axis -> divideUp(size(axis), block.size(axis)));
  }

  private static int divideUp(int dividend, int divisor) {
    return (dividend - 1) / divisor + 1;
  }

  @Override
  public String toString() {
    return width + "×" + height + (depth > 1 ? "×" + depth : "");
  }
}
