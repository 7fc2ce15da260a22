package org.resolvent.operator;

import java.util.Arrays;
import java.util.List;
import org.resolvent.array.Shape;
import org.resolvent.array.Strip;

/** The thickness of the border, at the low and high end of each axis, where a value is zero. */
record Margins(int lowX, int highX, int lowY, int highY, int lowZ, int highZ) {
  static final Margins NONE = new Margins(0, 0, 0, 0, 0, 0);

  /** Where one of the taps would leave the volume. */
  static Margins of(List<Tap> taps) {
    return new Margins(
        reach(taps, 0, -1),
        reach(taps, 0, 1),
        reach(taps, 1, -1),
        reach(taps, 1, 1),
        reach(taps, 2, -1),
        reach(taps, 2, 1));
  }

  private static int reach(List<Tap> taps, int axis, int direction) {
    int reach = 0;
    for (Tap tap : taps) {
      reach = Math.max(reach, direction * tap.offset(axis));
    }
    return reach;
  }

  /** The border around the voxels that a tap reads. */
  Margins movedBy(Tap tap) {
    return new Margins(
        lowX + tap.dx(),
        highX - tap.dx(),
        lowY + tap.dy(),
        highY - tap.dy(),
        lowZ + tap.dz(),
        highZ - tap.dz());
  }

  /** Whether some voxel of the strip lies in the border. */
  boolean touches(Shape shape, Strip strip) {
    return lowX + highX > 0
        || strip.firstRow() < lowY
        || strip.firstRow() + strip.rows() > shape.height() - highY
        || coversPlane(shape, strip);
  }

  /** Sets the strip's values in the border to zero. */
  void clear(Shape shape, Strip strip, float[] values) {
    if (!touches(shape, strip)) {
      return;
    }
    int width = shape.width();
    boolean whole = coversPlane(shape, strip) || lowX + highX >= width;
    for (int row = 0; row < strip.rows(); row++) {
      int y = strip.firstRow() + row;
      int start = row * width;
      if (whole || y < lowY || y >= shape.height() - highY) {
        Arrays.fill(values, start, start + width, 0);
      } else {
        for (int x = 0; x < lowX; x++) {
          values[start + x] = 0;
        }
        for (int x = 1; x <= highX; x++) {
          values[start + width - x] = 0;
        }
      }
    }
  }

  private boolean coversPlane(Shape shape, Strip strip) {
    return strip.plane() < lowZ || strip.plane() >= shape.depth() - highZ;
  }
}
