package org.resolvent.calibration.noise;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.resolvent.blocks.Quantile;

/** The noise's variance against the intensity, in bins of equally many {@link Patches}. */
final class VarianceCurve {
  /** More bins would not straighten the line further. */
  private static final int MOST_BINS = 24;

  /** A bin's variance is then known to 10%. */
  private static final int FEWEST_PATCHES_PER_BIN = 200;

  /** Squares beyond this multiple of a bin's variance, four deviations, are structure. */
  private static final double OUTLIER = 16;

  /** The rounds after which a bin's trimmed mean, and the robust line, have settled. */
  private static final int TRIMMINGS = 4;

  private static final int REWEIGHTINGS = 12;

  /** The relative misfit of a bin from which it counts less and less. */
  private static final double TOLERATED_MISFIT = 0.1;

  /**
   * A bin weighs as if it had at least this share of the typical variance, so that none decides
   * alone.
   */
  private static final double LEAST_BIN_VARIANCE = 0.02;

  /** variance = slope · intensity + intercept. */
  record Line(double slope, double intercept) {
    double at(double intensity) {
      return slope * intensity + intercept;
    }
  }

  private final float lowest;
  private final double[] levels;
  private final double[] variances;

  /**
   * Leaves out patches that touch the highest value, and flat ones at the lowest: both are clipped.
   */
  VarianceCurve(Patches patches, float lowest, float highest) {
    this.lowest = lowest;
    long[] order = new long[patches.count()];
    int count = 0;
    for (int p = 0; p < patches.count(); p++) {
      double mean = patches.mean(p);
      if (mean > lowest && !patches.contains(p, highest)) {
        // Positive floats sort as their bits do. Rounding keeps ties tied in any unit of intensity.
        long key =
            (Float.floatToIntBits((float) ((mean - lowest) / ((double) highest - lowest))) + 1024L)
                >> 11;
        order[count++] = key << 32 | p;
      }
    }
    Arrays.sort(order, 0, count);
    int bins = count == 0 ? 0 : Math.max(1, Math.min(MOST_BINS, count / FEWEST_PATCHES_PER_BIN));
    levels = new double[bins];
    variances = new double[bins];
    for (int bin = 0; bin < bins; bin++) {
      int from = count * bin / bins;
      double[] squares = new double[count * (bin + 1) / bins - from];
      for (int i = 0; i < squares.length; i++) {
        int patch = (int) order[from + i];
        double detail = patches.detail(patch);
        squares[i] = detail * detail;
        levels[bin] += patches.mean(patch) / squares.length;
      }
      variances[bin] = trimmedMean(squares);
    }
  }

  private static double trimmedMean(double[] squares) {
    double mean = Double.POSITIVE_INFINITY;
    for (int round = 0; round < TRIMMINGS; round++) {
      double sum = 0;
      int kept = 0;
      for (double square : squares) {
        if (square <= OUTLIER * mean) {
          sum += square;
          kept++;
        }
      }
      mean = sum / kept;
    }
    return mean;
  }

  /** The median bin's variance; 0 if there is no noise to be seen. */
  double typical() {
    return Quantile.median(variances);
  }

  double lowestLevel() {
    return levels.length == 0 ? lowest : levels[0];
  }

  double highestLevel() {
    return levels.length == 0 ? lowest : levels[levels.length - 1];
  }

  /** The median slope of the lines from each bin to no variance at {@code dark}. */
  double slopeFrom(double dark) {
    return Quantile.median(
        IntStream.range(0, levels.length)
            .filter(bin -> levels[bin] > dark)
            .mapToDouble(bin -> variances[bin] / (levels[bin] - dark))
            .toArray());
  }

  /** The median intercept of the lines of a slope through the darker half of the bins. */
  double interceptAt(double slope) {
    return Quantile.median(
        IntStream.range(0, (levels.length + 1) / 2)
            .mapToDouble(bin -> variances[bin] - slope * levels[bin])
            .toArray());
  }

  /** The line with the least robust relative misfit. */
  Line fit() {
    double typical = typical();
    Line line = new Line(0, typical);
    for (int round = 0; round < REWEIGHTINGS && levels.length > 2 && typical > 0; round++) {
      double[] weights = new double[levels.length];
      for (int bin = 0; bin < weights.length; bin++) {
        double expected =
            Math.max(
                Math.max(variances[bin], round == 0 ? 0 : line.at(levels[bin])),
                LEAST_BIN_VARIANCE * typical);
        double misfit =
            round == 0 ? 0 : (variances[bin] - line.at(levels[bin])) / expected / TOLERATED_MISFIT;
        weights[bin] = Math.pow(typical / expected, 2) / (1 + misfit * misfit);
      }
      line = leastSquares(weights);
    }
    return line;
  }

  private Line leastSquares(double[] weights) {
    double total = 0;
    double level = 0;
    double variance = 0;
    for (int bin = 0; bin < weights.length; bin++) {
      total += weights[bin];
      level += weights[bin] * levels[bin];
      variance += weights[bin] * variances[bin];
    }
    level /= total;
    variance /= total;
    double spread = 0;
    double covariance = 0;
    for (int bin = 0; bin < weights.length; bin++) {
      spread += weights[bin] * (levels[bin] - level) * (levels[bin] - level);
      covariance += weights[bin] * (levels[bin] - level) * (variances[bin] - variance);
    }
    double slope = spread > 0 ? covariance / spread : 0;
    return new Line(slope, variance - slope * level);
  }
}
