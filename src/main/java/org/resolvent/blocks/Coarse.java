package org.resolvent.blocks;

import java.util.Arrays;
import java.util.stream.IntStream;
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
public record Coarse(Shape fine, Shape block) {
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
    Volume sums = sums(volume);
    return Volume.of(sums.shape(), (x, y, z) -> sums.get(x, y, z) / voxelsOf(x, y, z));
  }

  /** The smoothed sums of the blocks. Near the border they are lower, alike for every volume. */
  public Volume smoothSums(Volume volume) {
    return smooth(sums(volume));
  }

  /** The smoothed mean at each block. */
  public Volume means(Volume volume) {
    Volume sums = smoothSums(volume);
    Volume counts = smooth(Volume.of(sums.shape(), this::voxelsOf));
    return Volume.of(sums.shape(), (x, y, z) -> sums.get(x, y, z) / counts.get(x, y, z));
  }

  /** The size of a block. */
  public double voxelsOf(int x, int y, int z) {
    return (double) extent(x, 0) * extent(y, 1) * extent(z, 2);
  }

  private int extent(int index, int axis) {
    return Math.min(block.size(axis), fine.size(axis) - index * block.size(axis));
  }

  /** The filter (1 4 6 4 1) / 16 along each axis, with zeros outside. */
  private static Volume smooth(Volume blocks) {
    Volume smoothed = blocks;
    for (int axis = 0; axis < 3; axis++) {
      smoothed = blocks.shape().size(axis) > 1 ? smoothAlong(smoothed, axis) : smoothed;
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
            Lanes.combine(
                sum,
                sum,
                1,
                moved,
                (step == 0 ? 6 : Math.abs(step) == 1 ? 4 : 1) / 16f,
                strip.length());
          }
        });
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
  public Volume spread(Volume blocks) {
    Volume volume = new Volume(fine);
    Parallel.forEachStrip(fine, strip -> spread(blocks, strip, strip.of(volume)));
    return volume;
  }

  /** The same for one strip. Beyond the outermost centres the value stays as it is. */
  public float[] spread(Volume blocks, Strip strip, float[] out) {
    Shape shape = blocks.shape();
    float[] line = new float[shape.width() + 1];
    double z = place(strip.plane(), 2, shape);
    for (int row = 0; row < strip.rows(); row++) {
      double y = place(strip.firstRow() + row, 1, shape);
      Arrays.fill(line, 0);
      for (int corner = 0; corner < 4; corner++) {
        int atY = (int) y + corner % 2;
        int atZ = (int) z + corner / 2;
        float share = (float) ((1 - Math.abs(y - atY)) * (1 - Math.abs(z - atZ)));
        if (share > 0) {
          float[] values = blocks.rowArray(atY, atZ);
          for (int x = 0, from = blocks.rowOffset(atY); x < shape.width(); x++) {
            line[x] += share * values[from + x];
          }
        }
      }
      spreadLine(line, shape.width() - 1, out, row * fine.width());
    }
    return out;
  }

  private void spreadLine(float[] line, int last, float[] out, int start) {
    int side = block.width();
    int x = Math.min(fine.width(), side / 2);
    Arrays.fill(out, start, start + x, line[0]);
    for (int at = 0; at < last; at++) {
      float slope = (line[at + 1] - line[at]) / side;
      float value = line[at] + (side % 2 == 0 ? slope / 2 : 0);
      for (int end = Math.min(fine.width(), x + side); x < end; x++, value += slope) {
        out[start + x] = value;
      }
    }
    Arrays.fill(out, start + x, start + fine.width(), line[last]);
  }

  /** The same at the centres of other blocks, whose grid holds this one's in a window. */
  public Volume at(Volume blocks, Window window, Coarse other) {
    Shape shape = Shape.of(axis -> (other.fine.size(axis) - 1) / other.block.size(axis) + 1);
    double[][] places = new double[3][];
    Arrays.setAll(
        places,
        axis ->
            IntStream.range(0, shape.size(axis))
                .mapToDouble(i -> (i + 0.5) * other.block.size(axis) - 0.5 - window.start(axis))
                .map(index -> place(index, axis, blocks.shape()))
                .toArray());
    return Volume.of(shape, (x, y, z) -> between(blocks, places[0][x], places[1][y], places[2][z]));
  }

  private static double between(Volume values, double x, double y, double z) {
    double sum = 0;
    for (int corner = 0; corner < 8; corner++) {
      int atX = (int) x + corner % 2;
      int atY = (int) y + corner / 2 % 2;
      int atZ = (int) z + corner / 4;
      double share = (1 - Math.abs(x - atX)) * (1 - Math.abs(y - atY)) * (1 - Math.abs(z - atZ));
      sum += share > 0 ? share * values.get(atX, atY, atZ) : 0;
    }
    return sum;
  }

  private double place(double index, int axis, Shape blocks) {
    return Math.max(0, Math.min(blocks.size(axis) - 1, (index + 0.5) / block.size(axis) - 0.5));
  }
}
