package org.resolvent.calibration.noise;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.resolvent.array.Volume;
import org.resolvent.measurement.Detector;
import org.resolvent.measurement.view.Gaps;
import org.resolvent.measurement.view.View;
import org.resolvent.restore.Levels;
import org.resolvent.restore.NoiseModel;

/**
 * The noise model and its parameters, from how the variance grows with the intensity. An offset and
 * read noise move that line alike, so only offset − sigma² / gain can be measured, and only that
 * enters the objective. It is reported as {@code poisson}'s offset if it is at least 0, and else as
 * {@code mixed}'s sigma.
 */
public final class NoiseEstimate {
  /** Noise is Gaussian unless the variance grows by this factor over the intensities. */
  private static final double PHOTON_GROWTH = 1.5;

  /** The darkest bin holds at least this many photons, so that its variance stays above 0. */
  private static final double DARKEST_PHOTONS = 0.05;

  /** The deviation assumed, relative to the intensities, where no noise can be seen. */
  private static final double LEAST_NOISE = 1e-3;

  /** The share of the range that stands in for the intensities of a nearly empty image. */
  private static final double LEAST_CONTRAST = 0.01;

  /** The share of isolated bright voxels, and of dark ones, from which noise is impulsive. */
  private static final double IMPULSE_SHARE = 0.003;

  /**
   * An impulse stands out by this multiple of its neighbours' spread, as no peak of a scene does.
   */
  private static final double IMPULSE_SPREADS = 4;

  /** And by these shares of the range. Dark ones get less, as most scenes are mostly dark. */
  private static final double BRIGHT_IMPULSE = 0.25;

  private static final double DARK_IMPULSE = 0.15;

  /** A voxel nearer to its patch's mean than this share of the range is not worth the test. */
  private static final double IMPULSE_CANDIDATE = 0.05;

  /** If this share of the voxels has the lowest value, that is no light. */
  private static final double DARK_PILE = 0.3;

  private final Patches patches;
  private final VarianceCurve curve;
  private final double range;
  private final double variance;
  private final Optional<VarianceCurve.Line> pulses;

  /** The lowest value, if many voxels have it; else +∞. */
  private final double pile;

  private NoiseEstimate(View view) {
    Volume data = view.mask() == null ? view.data() : Gaps.fill(view);
    float lowest = data.min();
    float highest = data.max();
    patches = new Patches(view);
    curve = new VarianceCurve(patches, lowest, highest);
    range = highest > lowest ? (double) highest - lowest : highest != 0 ? Math.abs(highest) : 1;
    // A bright part without noise, such as a label, says nothing about the rest.
    double level = curve.typical() > 0 ? Math.min(view.mean(), curve.highestLevel()) : view.mean();
    double least = LEAST_NOISE * Math.max(level - lowest, LEAST_CONTRAST * range);
    variance = Math.max(curve.typical(), least * least);
    pulses = Pulses.line(patches);
    long atLowest =
        IntStream.range(0, patches.count()).filter(p -> patches.value(p, 4) == lowest).count();
    pile = atLowest > DARK_PILE * patches.count() ? lowest : Double.POSITIVE_INFINITY;
  }

  /** The view's detector, with whatever the levels give of it. */
  public static Detector of(View view, Levels given) {
    return Detector.of(given)
        .or(() -> Detector.of(new NoiseEstimate(view).complete(given)))
        .orElseThrow();
  }

  private Levels complete(Levels given) {
    VarianceCurve.Line line = pulses.orElseGet(curve::fit);
    NoiseModel model = given.noise() != NoiseModel.AUTO ? given.noise() : model(given, line);
    Levels levels = given.withNoise(model);
    if (model == NoiseModel.IMPULSE) {
      return levels.withSigma(given.sigma().orElseGet(this::medianDeviation));
    }
    if (model == NoiseModel.GAUSSIAN) {
      return levels.withSigma(given.sigma().orElse(Math.sqrt(variance)));
    }
    double gain = given.gain().orElseGet(() -> gain(given, line));
    double fitted =
        given.gain().isEmpty() && gain == line.slope()
            ? -line.intercept() / gain
            : -curve.interceptAt(gain) / gain;
    double dark =
        pulses.isPresent()
            ? fitted
            : Math.min(fitted, curve.lowestLevel() - DARKEST_PHOTONS * gain);
    // Photon counts that are often zero show where the dark is, more exactly than a fit.
    dark = Math.min(dark, pile);
    // Read noise of less than a photon is no different from a slightly lower offset.
    double readNoise = given.offset().orElse(0) - dark;
    if (model == NoiseModel.POISSON && (given.noise() == NoiseModel.POISSON || readNoise < gain)) {
      return levels.withGain(gain).withOffset(given.offset().orElse(dark));
    }
    double sigma = given.sigma().orElse(Math.sqrt(gain * Math.max(readNoise, LEAST_NOISE * gain)));
    return levels
        .withNoise(NoiseModel.MIXED)
        .withGain(gain)
        .withSigma(sigma)
        .withOffset(
            given
                .offset()
                .orElse(given.sigma().isEmpty() && dark < 0 ? 0 : dark + sigma * sigma / gain));
  }

  private NoiseModel model(Levels given, VarianceCurve.Line line) {
    if (given.gain().isPresent() || given.offset().isPresent()) {
      return given.sigma().isPresent() ? NoiseModel.MIXED : NoiseModel.POISSON;
    }
    if (given.sigma().isPresent()) {
      return NoiseModel.GAUSSIAN;
    }
    if (hasImpulses()) {
      return NoiseModel.IMPULSE;
    }
    return grows(line) ? NoiseModel.POISSON : NoiseModel.GAUSSIAN;
  }

  private boolean grows(VarianceCurve.Line line) {
    return pulses.isPresent()
        || (line.slope() > 0
            && curve.typical() >= variance
            && line.at(curve.highestLevel()) > PHOTON_GROWTH * line.at(curve.lowestLevel()));
  }

  private double gain(Levels levels, VarianceCurve.Line line) {
    if (grows(line) && (levels.offset().isEmpty() || levels.noise() != NoiseModel.POISSON)) {
      return line.slope();
    }
    double slope = curve.slopeFrom(levels.offset().orElse(0));
    return slope > 0 ? slope : variance / range;
  }

  /** Whether many voxels stand far above all but one of their neighbours, and many far below. */
  private boolean hasImpulses() {
    int bright = 0;
    int dark = 0;
    float[] around = new float[8];
    for (int p = 0; p < patches.count(); p++) {
      float centre = patches.value(p, 4);
      if (Math.abs(centre - patches.mean(p)) > IMPULSE_CANDIDATE * range) {
        for (int k = 0; k < 8; k++) {
          around[k] = patches.value(p, k < 4 ? k : k + 1);
        }
        Arrays.sort(around);
        double spread = IMPULSE_SPREADS * (around[6] - around[1]);
        bright += centre - around[6] > Math.max(spread, BRIGHT_IMPULSE * range) ? 1 : 0;
        dark += around[1] - centre > Math.max(spread, DARK_IMPULSE * range) ? 1 : 0;
      }
    }
    return Math.min(bright, dark) > Math.max(Pulses.FEWEST_SPIKES, IMPULSE_SHARE * patches.count());
  }

  /** The deviation of the noise between the impulses, from the differences of neighbours. */
  private double medianDeviation() {
    double[] steps = new double[patches.count()];
    Arrays.setAll(steps, p -> Math.abs(patches.value(p, 4) - patches.value(p, 8)));
    Arrays.sort(steps);
    return Math.max(steps.length == 0 ? 0 : steps[steps.length / 2], LEAST_CONTRAST * range);
  }
}
