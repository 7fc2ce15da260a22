package org.resolvent.restore.noise;

import java.util.Arrays;
import java.util.Optional;
import org.resolvent.restore.view.Quantile;

/**
 * A photomultiplier at low light: a pedestal, and on it single pulses of uneven height h. Bin by
 * bin they look like outliers, but over the whole view the variance is E[h²] / E[h] times the
 * light.
 */
final class Pulses {
  private Pulses() {}

  /** That line, if most of the light is in spikes that are independent of their neighbours. */
  static Optional<VarianceCurve.Line> line(Patches patches) {
    int step = 1 + patches.count() / NoiseTuning.PULSE_PATCHES;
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
    double noise = -Quantile.of(heights, NoiseTuning.ONE_DEVIATION_BELOW);
    double[] spikes =
        Arrays.stream(heights)
            .filter(height -> height > NoiseTuning.PULSE_DEVIATIONS * noise)
            .toArray();
    boolean pulsed =
        noise > 0
            && light > 0
            && spikes.length > NoiseTuning.PULSE_SHARE * count + NoiseTuning.FEWEST_IMPULSES
            && Arrays.stream(spikes).sum() > light / 2
            && detail > NoiseTuning.WHITE_DETAIL * variance;
    double gain = detail / light;
    double dark = pedestal - NoiseTuning.PEDESTAL_DEVIATIONS * noise;
    return pulsed ? Optional.of(new VarianceCurve.Line(gain, -gain * dark)) : Optional.empty();
  }
}
