package org.resolvent.blocks;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.resolvent.array.Lanes;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Strip;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;

/**
 * Wide smoothing at a cost that does not grow with its width: means of blocks, a binomial filter
 * over them, and linear interpolation back. Its deviation is about 1.1 blocks.
 */
public final class Coarse {
  private static final float[] BINOMIAL = {1 / 16f, 4 / 16f, 6 / 16f, 4 / 16f, 1 / 16f};

  private final Shape fine;
  private final Shape block;
  private final Shape blocks;
  private final Interpolation toVoxels;

  /** For volumes of a shape. */
  public Coarse(Shape fine, Shape block) {
    this.fine = fine;
    this.block = block;
    blocks = fine.inBlocks(block);
    toVoxels = to(Window.whole(fine), fine, Shape.of(1, 1));
  }

  public Shape fine() {
    return fine;
  }

  /** How many blocks there are along each axis. */
  public Shape blocks() {
    return blocks;
  }

  public Shape block() {
    return block;
  }

  /** Blocks of a side in x and y, and as deep as an aspect makes that. */
  public static Coarse of(Shape fine, int side, double aspect) {
    int planes = (int) Math.max(1, Math.round(side * Math.min(1, aspect)));
    return new Coarse(fine, Shape.of(axis -> Math.min(fine.size(axis), axis < 2 ? side : planes)));
  }

  /** The sum of each block. */
  public Volume sums(Volume volume) {
    return Binning.sum(volume, block.width(), block.height(), block.depth());
  }

  /** The mean of each block. */
  public Volume plainMeans(Volume volume) {
    return divide(sums(volume), this::extent);
  }

  /** The smoothed sums of the blocks. Near the border they are lower, alike for every volume. */
  public Volume smoothSums(Volume volume) {
    return smooth(sums(volume));
  }

  /** The smoothed mean at each block. */
  public Volume means(Volume volume) {
    return divide(smoothSums(volume), this::smoothExtent);
  }

  /** In place, by a product of one factor for each index and axis. */
  private Volume divide(Volume sums, Extent extent) {
    float[] alongX = new float[blocks.width()];
    for (int x = 0; x < alongX.length; x++) {
      alongX[x] = (float) extent.of(x, 0);
    }
    Parallel.forEachStrip(
        blocks,
        strip -> {
          float[] values = strip.of(sums);
          for (int row = 0; row < strip.rows(); row++) {
            float across =
                (float) (extent.of(strip.firstRow() + row, 1) * extent.of(strip.plane(), 2));
            for (int x = 0, start = row * alongX.length; x < alongX.length; x++) {
              values[start + x] /= alongX[x] * across;
            }
          }
        });
    return sums;
  }

  private interface Extent {
    double of(int index, int axis);
  }

  /** The size of a block. */
  public double voxelsOf(int x, int y, int z) {
    return (double) extent(x, 0) * extent(y, 1) * extent(z, 2);
  }

  private int extent(int index, int axis) {
    return Math.min(block.size(axis), fine.size(axis) - index * block.size(axis));
  }

  private double smoothExtent(int index, int axis) {
    double sum = 0;
    for (int at = Math.max(0, index - 2); at <= Math.min(blocks.size(axis) - 1, index + 2); at++) {
      sum += BINOMIAL[at - index + 2] * extent(at, axis);
    }
    return blocks.size(axis) > 1 ? sum : extent(0, axis);
  }

  /** The binomial filter along each axis, with zeros outside. It uses up the sums. */
  private Volume smooth(Volume sums) {
    Volume smoothed = sums;
    for (int axis = 0; axis < 3; axis++) {
      smoothed = blocks.size(axis) > 1 ? smoothAlong(smoothed, axis) : smoothed;
    }
    return smoothed;
  }

  private static Volume smoothAlong(Volume from, int axis) {
    Shape shape = from.shape();
    Volume smoothed = new Volume(shape);
    Parallel.forEachStrip(
        shape,
        strip -> {
          float[] sum = strip.of(smoothed);
          float[] moved = strip.temporary();
          for (int step = -2; step <= 2; step++) {
            readMoved(from, strip, axis, step, moved);
            Lanes.combine(sum, sum, 1, moved, BINOMIAL[step + 2], strip.length());
          }
        });
    from.recycle();
    return smoothed;
  }

  /** The values so many steps further along an axis, with zeros outside. */
  private static void readMoved(Volume from, Strip strip, int axis, int step, float[] out) {
    Shape shape = from.shape();
    Arrays.fill(out, 0, strip.length(), 0);
    int dx = axis == 0 ? step : 0;
    int count = shape.width() - Math.abs(dx);
    int z = strip.plane() + (axis == 2 ? step : 0);
    for (int row = 0; row < strip.rows() && count > 0 && z >= 0 && z < shape.depth(); row++) {
      int y = strip.firstRow() + row + (axis == 1 ? step : 0);
      if (y >= 0 && y < shape.height()) {
        from.readRow(Math.max(0, dx), y, z, out, row * shape.width() + Math.max(0, -dx), count);
      }
    }
  }

  /** A value for each block, interpolated at every voxel. */
  public Volume spread(Volume values) {
    return interpolate(values, toVoxels, fine);
  }

  /** The same for one strip. Beyond the outermost centres the value stays as it is. */
  public float[] spread(Volume values, Strip strip, float[] out) {
    return toVoxels.into(values, strip, out);
  }

  /** The same at the centres of other blocks, whose grid holds this one's in a window. */
  public Volume at(Volume values, Window window, Coarse other) {
    return interpolate(values, to(window, other.blocks, other.block), other.blocks);
  }

  private static Volume interpolate(Volume values, Interpolation interpolation, Shape target) {
    Volume volume = new Volume(target);
    Parallel.forEachStrip(target, strip -> interpolation.into(values, strip, strip.of(volume)));
    return volume;
  }

  /** To the centres of so many blocks of a size. */
  private Interpolation to(Window window, Shape count, Shape size) {
    IntFunction<Interpolation.Axis> along =
        axis ->
            new Interpolation.Axis(
                count.size(axis),
                blocks.size(axis),
                i -> ((i + 0.5) * size.size(axis) - window.start(axis)) / block.size(axis) - 0.5);
    return new Interpolation(along.apply(0), along.apply(1), along.apply(2));
  }
}
