package org.resolvent.psf.sampling;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;

/** Robust statistics of some values. */
public final class Sample {
  private static final double CLIP = 4;
  private static final int DRAWS = 50_000;

  private final float[] sorted;

  /** Takes over the array, which must not be empty. */
  public Sample(float[] values) {
    sorted = values;
    Arrays.sort(sorted);
  }

  /** Finite values of a volume, at seeded random places. */
  public static Sample of(Volume volume) {
    return of(volume.shape(), volume::get);
  }

  /** Finite values of a formula, at seeded random places; a lone zero if it has none. */
  public static Sample of(Shape shape, Volume.Formula formula) {
    SplittableRandom random = new SplittableRandom(1);
    float[] values = new float[DRAWS];
    int count = 0;
    for (int draw = 0; draw < DRAWS; draw++) {
      double value =
          formula.at(
              random.nextInt(shape.width()),
              random.nextInt(shape.height()),
              random.nextInt(shape.depth()));
      if (Double.isFinite(value)) {
        values[count++] = (float) value;
      }
    }
    return new Sample(Arrays.copyOf(values, Math.max(1, count)));
  }

  public int size() {
    return sorted.length;
  }

  public double quantile(double fraction) {
    return sorted[(int) Math.round(fraction * (sorted.length - 1))];
  }

  public double median() {
    return quantile(0.5);
  }

  /** The standard deviation, were the values normal. The wider range sees coarse grey levels. */
  public double spread() {
    double central = (quantile(0.841) - quantile(0.159)) / 2;
    return central > 0 ? central : (quantile(0.977) - quantile(0.023)) / 4;
  }

  /** The mean without outliers: unlike the median, it can fall between grey levels. */
  public double level() {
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
