package org.resolvent.calibration.noise;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.resolvent.blocks.Quantile;

/**
 * A photomultiplier at low light: a pedestal, and on it single pulses of uneven height h. Bin by
 * bin they look like outliers, but over the whole view the variance is E[h²] / E[h] times the
 * light.
 */
final class Pulses {
  /** Enough patches for the pulses' gain to 10%. */
  private static final int PULSE_PATCHES = 20_000;

  /** The share of a normal distribution that lies more than one deviation below its mean. */
  private static final double ONE_DEVIATION_BELOW = 0.16;

  /** A pulse stands so many deviations above the pedestal, in more voxels than are ever hot. */
  private static final double PULSE_DEVIATIONS = 6;

  private static final double PULSE_SHARE = 0.005;

  /** The finest detail's share of a patch's variance: 1 for white noise, and far less for spots. */
  private static final double WHITE_DETAIL = 0.4;

  /** No photons are put so far below the pedestal, so that its noise is not cut off. */
  private static final double PEDESTAL_DEVIATIONS = 2.5;

  /** So few may be chance in a small image. */
  static final int FEWEST_SPIKES = 3;

  /** Half way from chance to certainty. */
  private static final double SPILLING_SHARE = 0.75;

  private Pulses() {}

  /** That line, if most of the light is in spikes that are independent of their neighbours. */
  static Optional<VarianceCurve.Line> line(Patches patches) {
    int step = 1 + patches.count() / PULSE_PATCHES;
    int count = patches.count() / step;
    double[] medians = new double[count];
    double[] heights = new double[count];
    double[] values = new double[9];
    double light = 0;
    double detail = 0;
    double variance = 0;
    for (int i = 0; i < count; i++) {
      int patch = i * step;
      double mean = patches.mean(patch);
      for (int k = 0; k < 9; k++) {
        values[k] = patches.value(patch, k);
        variance += (values[k] - mean) * (values[k] - mean) / 8;
      }
      medians[i] = Quantile.median(values);
      heights[i] = values[4] - medians[i];
      light += mean;
      detail += Math.pow(patches.detail(patch), 2);
    }
    double pedestal = Quantile.median(medians);
    light -= count * pedestal;
    // Pulses go up only, so the voxels below their neighbours show the pedestal's own noise.
    double noise = -Quantile.of(heights, ONE_DEVIATION_BELOW);
    double[] spikes =
        Arrays.stream(heights).filter(height -> height > PULSE_DEVIATIONS * noise).toArray();
    boolean pulsed =
        noise > 0
            && light > 0
            && spikes.length > PULSE_SHARE * count + FEWEST_SPIKES
            && Arrays.stream(spikes).sum() > light / 2
            && detail > WHITE_DETAIL * variance
            && !spill(
                patches,
                IntStream.range(0, count)
                    .filter(i -> heights[i] > PULSE_DEVIATIONS * noise)
                    .map(i -> i * step));
    double gain = detail / light;
    double dark = pedestal - PEDESTAL_DEVIATIONS * noise;
    return pulsed ? Optional.of(new VarianceCurve.Line(gain, -gain * dark)) : Optional.empty();
  }

  /**
   * Whether nearly all spikes raise the pixels above and below them over those at the corners, as
   * even the sharpest spots do. A pulse spreads along its line at most.
   */
  private static boolean spill(Patches patches, IntStream spikes) {
    return spikes
            .filter(
                p ->
                    IntStream.range(0, 9).allMatch(k -> patches.value(p, k) <= patches.value(p, 4)))
            .map(
                p ->
                    2 * (patches.value(p, 1) + patches.value(p, 7))
                            > patches.value(p, 0)
                                + patches.value(p, 2)
                                + patches.value(p, 6)
                                + patches.value(p, 8)
                        ? 1
                        : 0)
            .average()
            .orElse(0)
        > SPILLING_SHARE;
  }
}
