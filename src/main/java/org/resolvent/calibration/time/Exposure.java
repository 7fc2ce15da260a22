package org.resolvent.calibration.time;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.resolvent.array.Volume;
import org.resolvent.blocks.Coarse;

/**
 * The line that takes a neighbour's intensities to a frame's own, as bleaching and the lamp set it.
 */
record Exposure(double gain, double shift) {
  /** Frames whose structure is less correlated show different things. */
  private static final double LEAST_CORRELATION = 0.5;

  /** A larger ratio of brightness is no bleaching, but a dropped frame or a flash of the lamp. */
  private static final double MOST_GAIN = 2;

  private static final int BLOCK = 4;
  private static final int MOST_BLOCKS = 4096;
  private static final int REWEIGHTINGS = 3;

  /** A block that is so many deviations off the line counts half. */
  private static final double HALF_WEIGHT = 2;

  /** The means of one block in both frames, and the variance of the noise in each. */
  private record Pair(double own, double other, double noise) {}

  /** For aligned frames; empty if they show different things. */
  static Optional<Exposure> between(Volume own, Volume other, Agreement noise) {
    Coarse blocks = Coarse.of(own.shape(), BLOCK, 0.5);
    float[] a = blocks.plainMeans(own).toArray();
    float[] b = blocks.plainMeans(other).toArray();
    List<Pair> pairs = new ArrayList<>();
    // An odd stride does not fall into step with the rows of a usual frame.
    for (int i = 0; i < a.length; i += a.length / MOST_BLOCKS | 1) {
      if (!Float.isNaN(a[i] + b[i])) {
        pairs.add(
            new Pair(
                a[i], b[i], noise.variance((a[i] + b[i]) / 2) / (double) blocks.block().voxels()));
      }
    }
    if (pairs.isEmpty() || areUnrelated(pairs)) {
      return Optional.empty();
    }
    Exposure line = fit(pairs, pair -> 1 / pair.noise);
    for (int pass = 0; pass < REWEIGHTINGS; pass++) {
      Exposure last = line;
      line =
          fit(
              pairs,
              pair -> {
                double miss = (pair.own - last.gain * pair.other - last.shift) / HALF_WEIGHT;
                return 1 / (2 * pair.noise + miss * miss);
              });
    }
    return Math.abs(Math.log(line.gain)) < Math.log(MOST_GAIN)
        ? Optional.of(line)
        : Optional.empty();
  }

  /** Whether the frames' structure, beyond noise and its chance, is hardly correlated. */
  private static boolean areUnrelated(List<Pair> pairs) {
    Moments all = Moments.of(pairs, pair -> 1 / pair.noise);
    double chance = Agreement.DIFFERENT_DEVIATIONS * Math.sqrt(2.0 / pairs.size());
    double structure = (all.ownSquares + all.otherSquares) / 2 / pairs.size() - 1;
    return all.products / pairs.size() + chance < LEAST_CORRELATION * structure;
  }

  /** Regresses the difference on the mean, whose noises are independent. */
  private static Exposure fit(List<Pair> pairs, ToDoubleFunction<Pair> weight) {
    Moments all = Moments.of(pairs, weight);
    double slope =
        2
            * (all.ownSquares - all.otherSquares)
            / (all.ownSquares + 2 * all.products + all.otherSquares + pairs.size());
    double gain = (2 + slope) / (2 - slope);
    return new Exposure(gain, all.own - gain * all.other);
  }

  /** Weighted means, and weighted sums of products around them. */
  private record Moments(
      double own, double other, double ownSquares, double products, double otherSquares) {
    static Moments of(List<Pair> pairs, ToDoubleFunction<Pair> weight) {
      double total = 0;
      double a = 0;
      double b = 0;
      double aa = 0;
      double ab = 0;
      double bb = 0;
      for (Pair pair : pairs) {
        double w = weight.applyAsDouble(pair);
        total += w;
        a += w * pair.own;
        b += w * pair.other;
        aa += w * pair.own * pair.own;
        ab += w * pair.own * pair.other;
        bb += w * pair.other * pair.other;
      }
      return new Moments(
          a / total, b / total, aa - a * a / total, ab - a * b / total, bb - b * b / total);
    }
  }
}
