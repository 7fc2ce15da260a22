package org.resolvent.blocks;

import java.util.Arrays;

/** Order statistics. */
public final class Quantile {
  private Quantile() {}

  /** The value that a share of the others lie below; 0 if there are none. */
  public static double of(double[] values, double share) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted.length == 0
        ? 0
        : sorted[Math.min(sorted.length - 1, (int) (share * sorted.length))];
  }

  public static double median(double[] values) {
    return of(values, 0.5);
  }
}
