package org.resolvent.calibration.noise;

import java.util.Map;
import java.util.Optional;
import org.resolvent.array.Volume;
import org.resolvent.measurement.Detector;
import org.resolvent.measurement.view.View;
import org.resolvent.operator.Boxes;
import org.resolvent.psf.sampling.Sample;
import org.resolvent.restore.Finding;
import org.resolvent.restore.NoiseModel;

/**
 * Holds the noise levels that a user gave against the image. Too much noise smooths real detail
 * away.
 */
public final class GivenNoise {
  private static final Finding.Kind OVERSTATED =
      Finding.Kind.warning(
          "noise-overstated",
          "gain",
          "The levels that you gave put the noise of {image} %.1f times too high, so the result is smoother than it need be.");

  /** In deviations. Noise that neighbours share shows less in the finest detail than it has. */
  private static final double MOST = 2.5;

  private GivenNoise() {}

  /** By the median of the finest detail, which the specimen can only raise. */
  public static Optional<Finding> check(View sample, Detector given) {
    Volume level = Boxes.smooth(sample.data(), 2, 1);
    Sample detail =
        Sample.of(
            sample.shape(),
            (x, y, z) ->
                sample.observed(x, y, z)
                    ? (sample.data().get(x, y, z) - level.get(x, y, z))
                        / Math.sqrt(given.variance(level.get(x, y, z) + sample.shadingAt(x, y)))
                    : Double.NaN);
    // That filter leaves 0.8 of white noise. A drawing has none at all.
    double excess = 0.8 / detail.spread();
    return excess > MOST && Double.isFinite(excess) && given.noise() != NoiseModel.IMPULSE
        ? Optional.of(OVERSTATED.about(0, excess).mendedBy(Map.of("gain", "auto", "sigma", "auto")))
        : Optional.empty();
  }
}
