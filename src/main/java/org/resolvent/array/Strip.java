package org.resolvent.array;

import java.util.Arrays;
import org.resolvent.core.Internal;

/**
 * The strip of rows that a parallel task is working on. The first {@link #length} elements of each
 * array that it hands out are the same voxels. It is valid only during the task.
 */
public final class Strip {
  private final Scratch scratch;
  private int index;
  private int length;
  private int plane;
  private int firstRow;
  private int rows;

  Strip(Scratch scratch) {
    this.scratch = scratch;
  }

  Strip moveTo(Shape shape, int strip) {
    int perPlane = shape.stripsPerPlane();
    int fullRows = shape.rowsPerStrip();
    index = strip;
    plane = strip / perPlane;
    firstRow = strip % perPlane * fullRows;
    rows = Math.min(fullRows, shape.height() - firstRow);
    length = rows * shape.width();
    return this;
  }

  /** The number of this strip among those of its shape. */
  public int index() {
    return index;
  }

  /** The number of voxels. */
  public int length() {
    return length;
  }

  /** The z of the voxels. */
  public int plane() {
    return plane;
  }

  /** The y of the first row. */
  public int firstRow() {
    return firstRow;
  }

  /** The number of rows. */
  public int rows() {
    return rows;
  }

  /** This strip's values in a volume of the shape being walked: its storage, not a copy. */
  public float[] of(Volume volume) {
    return volume.strip(index);
  }

  /** This strip's values in each component of a field. */
  public float[][] of(Field field) {
    int components = field.space().components();
    float[][] table = scratch.table(components);
    for (int c = 0; c < components; c++) {
      table[c] = of(field.component(c));
    }
    return table;
  }

  /** A temporary with arbitrary contents. */
  public float[] temporary() {
    return scratch.row(length);
  }

  /** A table of at least {@code count} entries, the first {@code count} of them temporaries. */
  public float[][] temporaries(int count) {
    return scratch.rows(count, length);
  }

  /** A temporary filled with one value. */
  public float[] constant(float value) {
    float[] row = temporary();
    Arrays.fill(row, 0, length, value);
    return row;
  }

  /** The source of the temporaries. */
  @Internal
  public Scratch scratch() {
    return scratch;
  }
}
