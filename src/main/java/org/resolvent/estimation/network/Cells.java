package org.resolvent.estimation.network;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.resolvent.array.Shape;
import org.resolvent.array.Strip;
import org.resolvent.array.Volume;

/**
 * A periodic grid in cells of 2 × 2 pixels and one or two planes. A voxel's place in its cell is
 * its phase, which runs along x first. Along an odd side, the last cell repeats its only voxel.
 */
final class Cells {
  private final Shape fine;
  private final Shape coarse;
  private final int planes;

  /** For each axis, the fine index of each place in each cell. */
  private final int[][] indices = new int[3][];

  /** So many cells of a row, from one on, neither wrap around nor repeat a voxel. */
  private final int plain;

  private final int firstPlain;
  private final int[] atSeam;

  /** The first cell starts at an offset along each axis. */
  Cells(Shape fine, int planes, int... offsets) {
    this.fine = fine;
    this.planes = planes;
    coarse = Shape.of(axis -> (fine.size(axis) - 1) / (axis < 2 ? 2 : planes) + 1);
    for (int axis = 0; axis < 3; axis++) {
      int size = fine.size(axis);
      int offset = offsets[axis];
      indices[axis] = new int[size + 1];
      Arrays.setAll(indices[axis], i -> Math.floorMod(Math.min(i, size - 1) + offset, size));
    }
    firstPlain = Math.min(coarse.width() - 1, Math.max(0, 1 - offsets[0]) / 2);
    plain =
        offsets[0] + 2 * firstPlain < 0
            ? 0
            : Math.max(0, (fine.width() - Math.max(0, offsets[0])) / 2 - firstPlain);
    atSeam =
        IntStream.range(0, coarse.width())
            .filter(cell -> cell < firstPlain || cell >= firstPlain + plain)
            .toArray();
  }

  Shape coarse() {
    return coarse;
  }

  int phases() {
    return 4 * planes;
  }

  /** One phase of a strip of cells, in a temporary. */
  float[] gather(Volume from, int phase, Strip strip) {
    float[] out = strip.temporary();
    int z = indices[2][planes * strip.plane() + phase / 4];
    int[] xs = indices[0];
    int width = coarse.width();
    for (int row = 0; row < strip.rows(); row++) {
      int y = indices[1][2 * (strip.firstRow() + row) + phase / 2 % 2];
      float[] source = from.rowArray(y, z);
      int start = from.rowOffset(y);
      for (int cell : atSeam) {
        out[row * width + cell] = source[start + xs[2 * cell + phase % 2]];
      }
      everyOther(
          source, start + xs[2 * firstPlain + phase % 2], out, row * width + firstPlain, plain);
    }
    return out;
  }

  private static void everyOther(float[] source, int from, float[] out, int to, int count) {
    for (int i = 0; i < count; i++) {
      out[to + i] = source[from + 2 * i];
    }
  }

  /** Adds an even phase of a strip of cells, and the next one, to their voxels. */
  void add(float[] left, float[] right, int phase, Strip strip, Volume to) {
    int z = planes * strip.plane() + phase / 4;
    int[] xs = indices[0];
    int width = coarse.width();
    for (int row = 0; row < strip.rows() && z < fine.depth(); row++) {
      int y = 2 * (strip.firstRow() + row) + phase / 2 % 2;
      if (y < fine.height()) {
        float[] target = to.rowArray(indices[1][y], indices[2][z]);
        int start = to.rowOffset(indices[1][y]);
        for (int cell : atSeam) {
          target[start + xs[2 * cell]] += left[row * width + cell];
          target[start + xs[2 * cell + 1]] +=
              2 * cell + 1 < fine.width() ? right[row * width + cell] : 0;
        }
        addPairs(left, right, row * width + firstPlain, target, start + xs[2 * firstPlain], plain);
      }
    }
  }

  private static void addPairs(
      float[] left, float[] right, int from, float[] target, int to, int count) {
    for (int i = 0; i < count; i++) {
      target[to + 2 * i] += left[from + i];
      target[to + 2 * i + 1] += right[from + i];
    }
  }
}
