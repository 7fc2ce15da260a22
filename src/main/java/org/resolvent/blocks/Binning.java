package org.resolvent.blocks;

import java.util.Arrays;
import org.resolvent.array.Lanes;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;

/** Sums over blocks of voxels. */
public final class Binning {
  /** The rows of blocks that make one task, so that threads share a single plane too. */
  private static final int BAND = 16;

  private Binning() {}

  /** The sum of each block; those at the far edges may be smaller. */
  public static Volume sum(Volume volume, int width, int height, int depth) {
    Shape shape = volume.shape();
    Volume sums = new Volume(shape.inBlocks(new Shape(width, height, depth)));
    int rows = sums.shape().height();
    int bands = (rows + BAND - 1) / BAND;
    Parallel.forEach(
        bands * sums.shape().depth(),
        (task, scratch) -> {
          int bin = task / bands;
          int n = shape.width();
          float[] columns = scratch.row(n);
          float[] next = scratch.row(n);
          for (int row = task % bands * BAND;
              row < Math.min(rows, (task % bands + 1) * BAND);
              row++) {
            Arrays.fill(columns, 0, n, 0);
            for (int z = bin * depth; z < Math.min(shape.depth(), (bin + 1) * depth); z++) {
              for (int y = row * height; y < Math.min(shape.height(), (row + 1) * height); y++) {
                volume.readRow(0, y, z, next, 0, n);
                Lanes.combine(columns, columns, 1, next, 1, n);
              }
            }
            sumRuns(sums.rowArray(row, bin), sums.rowOffset(row), columns, n, width);
          }
        });
    return sums;
  }

  private static void sumRuns(float[] sums, int to, float[] values, int length, int width) {
    if (width == 1) {
      System.arraycopy(values, 0, sums, to, length);
      return;
    }
    for (int x = 0, bin = to; x < length; bin++) {
      float sum = 0;
      for (int end = Math.min(length, x + width); x < end; x++) {
        sum += values[x];
      }
      sums[bin] = sum;
    }
  }
}
