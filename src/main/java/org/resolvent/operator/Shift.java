package org.resolvent.operator;

import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Strip;
import org.resolvent.array.Volume;
import org.resolvent.core.Internal;

/**
 * Reads a component at a periodic offset, zero in a border. HotSpot does not vectorise {@code a[i +
 * 1]} beside {@code b[i]}, so the neighbours are copied to a common index first.
 */
@Internal
public record Shift(Shape shape, int component, int dx, int dy, int dz, Margins border) {
  /** With no border. */
  public static Shift periodic(Shape shape, int component, int dx, int dy, int dz) {
    return new Shift(shape, component, dx, dy, dz, Margins.NONE);
  }

  static float[][] readAll(Shift[] shifts, Field field, Strip strip) {
    float[][] rows = strip.scratch().table(shifts.length);
    for (int i = 0; i < shifts.length; i++) {
      rows[i] = shifts[i].read(field, strip);
    }
    return rows;
  }

  /** The strip's values, which may be the field's own storage. */
  public float[] read(Field field, Strip strip) {
    Volume source = field.component(component);
    int z = Math.floorMod(strip.plane() + dz, shape.depth());
    if (dx == 0 && dy == 0 && !border.touches(shape, strip)) {
      return source.rowArray(strip.firstRow(), z);
    }
    float[] out = strip.temporary();
    for (int row = 0; row < strip.rows(); ) {
      int y = Math.floorMod(strip.firstRow() + row + dy, shape.height());
      int run = Math.min(strip.rows() - row, source.rowsStoredFrom(y));
      copyRows(source.rowArray(y, z), source.rowOffset(y), out, row * shape.width(), run);
      row += run;
    }
    border.clear(shape, strip, out);
    return out;
  }

  /** One flat copy, after which only the few voxels that wrap around each row need mending. */
  private void copyRows(float[] source, int from, float[] out, int to, int rows) {
    int width = shape.width();
    int length = rows * width;
    int right = dx > 0 ? dx % width : 0;
    int left = dx < 0 ? -dx % width : 0;
    System.arraycopy(source, from + right, out, to + left, length - right - left);
    for (int x = 0; x < right; x++) {
      for (int start = 0; start < length; start += width) {
        out[to + start + width - right + x] = source[from + start + x];
      }
    }
    for (int x = 0; x < left; x++) {
      for (int start = 0; start < length; start += width) {
        out[to + start + x] = source[from + start + width - left + x];
      }
    }
  }
}
