package org.resolvent.array;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.resolvent.core.BadInputException;
import org.resolvent.core.Internal;

/** One {@code float} per voxel, stored in the strips that {@link Shape} describes. */
public final class Volume {
  /** A value for each position. It is called from several threads. */
  @FunctionalInterface
  public interface Formula {
    /** The value at a voxel. */
    double at(int x, int y, int z);
  }

  private final Shape shape;
  private final int rowsPerStrip;
  private final int stripsPerPlane;
  private final float[][] strips;
  private final IntUnaryOperator home;

  /** A volume of zeros. */
  public Volume(Shape shape) {
    this(shape, z -> z);
  }

  /**
   * A volume in which plane z is stored in the place of plane {@code home(z) <= z}: a buffer for
   * work that needs only a few planes at a time.
   */
  @Internal
  public Volume(Shape shape, IntUnaryOperator home) {
    this(shape, home, true);
  }

  /** A volume with arbitrary values, every one of which is about to be written. */
  @Internal
  public static Volume toFill(Shape shape) {
    return new Volume(shape, z -> z, false);
  }

  private Volume(Shape shape, IntUnaryOperator home, boolean cleared) {
    this.shape = shape;
    rowsPerStrip = shape.rowsPerStrip();
    stripsPerPlane = shape.stripsPerPlane();
    strips = new float[shape.strips()][];
    this.home = home;
    Spares spares = Spares.current();
    for (int strip = 0; spares != null && strip < strips.length; strip++) {
      strips[strip] = isOwn(strip) ? spares.take(shape.stripLength(strip)) : null;
    }
    // The first touch of new memory costs more than a pass over it, so the threads share that too.
    Parallel.forEach(
        shape.depth(),
        (z, scratch) -> {
          for (int strip = z * stripsPerPlane; strip < (z + 1) * stripsPerPlane; strip++) {
            if (strips[strip] != null && cleared) {
              Arrays.fill(strips[strip], 0);
            } else if (strips[strip] == null && isOwn(strip)) {
              strips[strip] = Lanes.allocate(shape.stripLength(strip));
            }
          }
        });
    for (int z = 0; z < shape.depth(); z++) {
      System.arraycopy(
          strips, home.applyAsInt(z) * stripsPerPlane, strips, z * stripsPerPlane, stripsPerPlane);
    }
  }

  private boolean isOwn(int strip) {
    return home.applyAsInt(strip / stripsPerPlane) == strip / stripsPerPlane;
  }

  /** Gives the storage to the {@link Spares}. Any later use of this volume may throw. */
  @Internal
  public void recycle() {
    Spares spares = Spares.current();
    for (int strip = strips.length - 1; spares != null && strip >= 0; strip--) {
      if (strips[strip] != null && isOwn(strip)) {
        spares.give(strips[strip]);
      }
      strips[strip] = null;
    }
  }

  /** What a reader makes of this volume, which is then recycled unless it is that result. */
  @Internal
  public <T> T useUp(Function<Volume, T> reader) {
    T result = reader.apply(this);
    if (!equals(result)) {
      recycle();
    }
    return result;
  }

  /** Evaluates a formula at every voxel. */
  public static Volume of(Shape shape, Formula formula) {
    Volume volume = toFill(shape);
    Parallel.forEachStrip(
        shape,
        strip -> {
          float[] values = strip.of(volume);
          int i = 0;
          for (int y = strip.firstRow(); i < strip.length(); y++) {
            for (int x = 0; x < shape.width(); x++) {
              values[i++] = (float) formula.at(x, y, strip.plane());
            }
          }
        });
    return volume;
  }

  /** Copies values that run along x first, then y, then z. */
  public static Volume of(Shape shape, float... values) {
    if (values.length != shape.voxels()) {
      throw new BadInputException(
          "A " + shape + " volume has " + shape.voxels() + " voxels, not " + values.length + ".");
    }
    return of(shape, (x, y, z) -> values[(z * shape.height() + y) * shape.width() + x]);
  }

  /** The size. */
  public Shape shape() {
    return shape;
  }

  /** The value of a voxel. */
  public float get(int x, int y, int z) {
    return rowArray(y, z)[rowOffset(y) + Objects.checkIndex(x, shape.width())];
  }

  /** Sets a voxel. */
  public void set(int x, int y, int z, float value) {
    rowArray(y, z)[rowOffset(y) + Objects.checkIndex(x, shape.width())] = value;
  }

  /** Copies {@code count} voxels of a row, from {@code x} on, to {@code target[offset]} and on. */
  public void readRow(int x, int y, int z, float[] target, int offset, int count) {
    Objects.checkFromIndexSize(x, count, shape.width());
    System.arraycopy(rowArray(y, z), rowOffset(y) + x, target, offset, count);
  }

  /** The reverse of {@link #readRow}. */
  public void writeRow(int x, int y, int z, float[] source, int offset, int count) {
    Objects.checkFromIndexSize(x, count, shape.width());
    System.arraycopy(source, offset, rowArray(y, z), rowOffset(y) + x, count);
  }

  /** {@link #readRow} for every row of a plane, each to its own array. */
  @Internal
  public void readRows(int x, int z, float[][] targets, int offset, int count) {
    for (int y = 0, strip = z * stripsPerPlane; y < shape.height(); strip++) {
      for (int at = x, end = Math.min(shape.height(), y + rowsPerStrip);
          y < end;
          y++, at += shape.width()) {
        System.arraycopy(strips[strip], at, targets[y], offset, count);
      }
    }
  }

  /** The reverse of {@link #readRows}. */
  @Internal
  public void writeRows(int x, int z, float[][] sources, int offset, int count) {
    for (int y = 0, strip = z * stripsPerPlane; y < shape.height(); strip++) {
      for (int at = x, end = Math.min(shape.height(), y + rowsPerStrip);
          y < end;
          y++, at += shape.width()) {
        System.arraycopy(sources[y], offset, strips[strip], at, count);
      }
    }
  }

  /** The storage of a strip, which may be longer than the strip. */
  @Internal
  public float[] strip(int index) {
    return strips[index];
  }

  /** The storage that holds a row, from {@link #rowOffset} on. */
  @Internal
  public float[] rowArray(int y, int z) {
    return strips[z * stripsPerPlane + Objects.checkIndex(y, shape.height()) / rowsPerStrip];
  }

  /** Where a row starts in its {@link #rowArray}. */
  @Internal
  public int rowOffset(int y) {
    return y % rowsPerStrip * shape.width();
  }

  /** How many rows, from this one on, follow each other in its {@link #rowArray}. */
  @Internal
  public int rowsStoredFrom(int y) {
    return Math.min(rowsPerStrip - y % rowsPerStrip, shape.height() - y);
  }

  /** All values, along x first, then y, then z. */
  public float[] toArray() {
    float[] values = new float[Math.toIntExact(shape.voxels())];
    int offset = 0;
    for (int strip = 0; strip < strips.length; strip++) {
      int length = shape.stripLength(strip);
      System.arraycopy(strips[strip], 0, values, offset, length);
      offset += length;
    }
    return values;
  }

  /** An independent copy. */
  public Volume copy() {
    return crop(Window.whole(shape));
  }

  /** An independent copy of a part. */
  public Volume crop(Window window) {
    window.requireInside(shape);
    Volume part = toFill(window.shape());
    Parallel.forEachStrip(window.shape(), strip -> readWindow(window, strip, strip.of(part)));
    return part;
  }

  /** Copies one strip of a window into {@code target}. */
  @Internal
  public void readWindow(Window window, Strip strip, float[] target) {
    int width = window.shape().width();
    for (int row = 0; row < strip.rows(); row++) {
      int y = window.y() + strip.firstRow() + row;
      readRow(window.x(), y, window.z() + strip.plane(), target, row * width, width);
    }
  }

  /** Sets every voxel, and returns this volume. */
  public Volume fill(float value) {
    Parallel.forEachStrip(shape, strip -> Arrays.fill(strip.of(this), 0, strip.length(), value));
    return this;
  }

  /** Sets {@code this = factor * this + shift}, and returns this volume. */
  public Volume affine(double factor, double shift) {
    Parallel.forEachStrip(
        shape,
        strip -> {
          float[] values = strip.of(this);
          Lanes.affine(values, values, (float) factor, (float) shift, strip.length());
        });
    return this;
  }

  /** Replaces every voxel by a function of it, and returns this volume. */
  public Volume replace(DoubleUnaryOperator function) {
    Parallel.forEachStrip(
        shape,
        strip -> {
          float[] values = strip.of(this);
          for (int i = 0; i < strip.length(); i++) {
            values[i] = (float) function.applyAsDouble(values[i]);
          }
        });
    return this;
  }

  /** The sum of all voxels. */
  public double sum() {
    return Parallel.sumStrips(shape, strip -> Lanes.sum(strip.of(this), strip.length()));
  }

  /** The mean of all voxels. */
  public double mean() {
    return sum() / (double) shape.voxels();
  }

  /** The lowest value; NaNs are passed over. */
  public float min() {
    return -extreme(-1);
  }

  /** The highest value; NaNs are passed over. */
  public float max() {
    return extreme(1);
  }

  private float extreme(float sign) {
    return (float)
        Parallel.reduceStrips(
            shape,
            strip -> Lanes.highest(strip.of(this), sign, Float.NEGATIVE_INFINITY, strip.length()),
            Math::max);
  }
}
