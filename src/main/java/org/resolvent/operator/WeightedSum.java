package org.resolvent.operator;

import java.util.List;
import org.resolvent.array.Lanes;

/** Σ factor_t · rows[source_t], up to four summands a pass. */
final class WeightedSum {
  private final int[] sources;
  private final float[] factors;

  WeightedSum(int[] sources, List<Tap> taps) {
    this.sources = sources;
    factors = new float[sources.length];
    for (int t = 0; t < factors.length; t++) {
      factors[t] = (float) taps.get(t).factor();
    }
  }

  void set(float[] out, float[][] rows, int n) {
    accumulate(out, rows[sources[0]], factors[0], 1, rows, n);
  }

  void add(float[] out, float[][] rows, int n) {
    if (sources.length > 0) {
      accumulate(out, out, 1, 0, rows, n);
    }
  }

  private void accumulate(
      float[] out, float[] start, float factor, int from, float[][] rows, int n) {
    int left = sources.length - from;
    if (left == 0) {
      Lanes.affine(out, start, factor, 0, n);
    } else if (left == 1) {
      Lanes.combine(out, start, factor, rows[sources[from]], factors[from], n);
    } else {
      int last = from + Math.min(2, left - 1);
      Lanes.combine(
          out,
          start,
          factor,
          rows[sources[from]],
          factors[from],
          rows[sources[from + 1]],
          factors[from + 1],
          rows[sources[last]],
          left > 2 ? factors[last] : 0,
          n);
      if (left > 3) {
        accumulate(out, out, 1, from + 3, rows, n);
      }
    }
  }
}
