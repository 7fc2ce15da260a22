package org.resolvent.estimation.network;

import java.util.Arrays;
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
    for (int row = 0, i = 0; row < strip.rows(); row++) {
      int y = indices[1][2 * (strip.firstRow() + row) + phase / 2 % 2];
      float[] source = from.rowArray(y, z);
      int start = from.rowOffset(y);
      for (int x = phase % 2; x < 2 * coarse.width(); x += 2) {
        out[i++] = source[start + xs[x]];
      }
    }
    return out;
  }

  /** The reverse of {@link #gather}. */
  void scatter(float[] values, int phase, Strip strip, Volume to) {
    int z = planes * strip.plane() + phase / 4;
    int[] xs = indices[0];
    for (int row = 0; row < strip.rows() && z < fine.depth(); row++) {
      int y = 2 * (strip.firstRow() + row) + phase / 2 % 2;
      if (y < fine.height()) {
        float[] target = to.rowArray(indices[1][y], indices[2][z]);
        int start = to.rowOffset(indices[1][y]);
        for (int x = phase % 2, i = row * coarse.width(); x < fine.width(); x += 2) {
          target[start + xs[x]] = values[i++];
        }
      }
    }
  }
}
