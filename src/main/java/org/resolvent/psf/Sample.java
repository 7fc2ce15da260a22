package org.resolvent.psf;

import java.util.Arrays;

/** Robust statistics of some values. */
final class Sample {
  private static final double CLIP = 4;

  private final float[] sorted;

  /** Takes over the array, which must not be empty. */
  Sample(float[] values) {
    sorted = values;
    Arrays.sort(sorted);
  }

  int size() {
    return sorted.length;
  }

  double quantile(double fraction) {
    return sorted[(int) Math.round(fraction * (sorted.length - 1))];
  }

  double median() {
    return quantile(0.5);
  }

  /** The standard deviation, were the values normal. The wider range sees coarse grey levels. */
  double spread() {
    double central = (quantile(0.841) - quantile(0.159)) / 2;
    return central > 0 ? central : (quantile(0.977) - quantile(0.023)) / 4;
  }

  /** The mean without outliers: unlike the median, it can fall between grey levels. */
  double level() {
    double median = median();
    double reach = CLIP * spread();
    double sum = 0;
    int count = 0;
    for (float value : sorted) {
      if (Math.abs(value - median) <= reach) {
        sum += value;
        count++;
      }
    }
    return sum / count;
  }
}
