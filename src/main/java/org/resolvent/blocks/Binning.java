package org.resolvent.blocks;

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
    Volume sums =
        new Volume(
            new Shape(
                (shape.width() + width - 1) / width,
                (shape.height() + height - 1) / height,
                (shape.depth() + depth - 1) / depth));
    int rows = sums.shape().height();
    int bands = (rows + BAND - 1) / BAND;
    Parallel.forEach(
        bands * sums.shape().depth(),
        (task, scratch) -> {
          int bin = task / bands;
          int first = task % bands * BAND * height;
          for (int z = bin * depth; z < Math.min(shape.depth(), (bin + 1) * depth); z++) {
            for (int y = first; y < Math.min(shape.height(), first + BAND * height); y++) {
              addRow(
                  sums.rowArray(y / height, bin),
                  sums.rowOffset(y / height),
                  volume.rowArray(y, z),
                  volume.rowOffset(y),
                  shape.width(),
                  width);
            }
          }
        });
    return sums;
  }

  private static void addRow(
      float[] sums, int to, float[] values, int from, int length, int width) {
    for (int x = 0, bin = to; x < length; bin++) {
      float sum = sums[bin];
      for (int end = Math.min(length, x + width); x < end; x++) {
        sum += values[from + x];
      }
      sums[bin] = sum;
    }
  }
}
