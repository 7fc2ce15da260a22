package org.resolvent.blocks;

import java.util.function.IntToDoubleFunction;
import org.resolvent.array.Lanes;
import org.resolvent.array.Scratch;
import org.resolvent.array.Strip;
import org.resolvent.array.Volume;

/** Trilinear interpolation from one grid to another. Beyond its ends, a value stays as it is. */
record Interpolation(Axis alongX, Axis alongY, Axis alongZ) {
  /** For each index of the target, the source's index before it, and the share of the next. */
  static final class Axis {
    private final int[] before;
    private final float[] share;
    private final int last;

    /** With the place in the source of each of so many indices. */
    Axis(int count, int sourceSize, IntToDoubleFunction place) {
      before = new int[count];
      share = new float[count];
      last = sourceSize - 1;
      for (int i = 0; i < count; i++) {
        double inside = Math.max(0, Math.min(last, place.applyAsDouble(i)));
        before[i] = (int) inside;
        share[i] = (float) (inside - before[i]);
      }
    }

    /** The index before, or with a step of 1 the next one that counts. */
    private int at(int index, int step) {
      return before[index] + (share[index] > 0 ? step : 0);
    }
  }

  /** One strip of the target. */
  float[] into(Volume source, Strip strip, float[] out) {
    int n = alongX.last + 1;
    Scratch scratch = strip.scratch();
    long mark = scratch.mark();
    float[][] corners = scratch.rows(4, n + 1);
    float[] line = corners[0];
    int z = strip.plane();
    float far = alongZ.share[z];
    for (int row = 0; row < strip.rows(); row++) {
      int y = strip.firstRow() + row;
      float low = alongY.share[y];
      for (int c = 0; c < 4; c++) {
        source.readRow(0, alongY.at(y, c % 2), alongZ.at(z, c / 2), corners[c], 0, n);
      }
      Lanes.combine(
          line,
          line,
          (1 - low) * (1 - far),
          corners[1],
          low * (1 - far),
          corners[2],
          (1 - low) * far,
          corners[3],
          low * far,
          n);
      line[n] = line[n - 1];
      alongRow(line, alongX.before, alongX.share, out, row * alongX.before.length);
    }
    scratch.release(mark);
    return out;
  }

  private static void alongRow(float[] line, int[] before, float[] share, float[] out, int start) {
    for (int x = 0; x < before.length; x++) {
      float first = line[before[x]];
      out[start + x] = first + share[x] * (line[before[x] + 1] - first);
    }
  }
}
