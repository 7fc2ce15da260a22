package org.resolvent.restore;

import java.util.ArrayList;
import java.util.List;
import org.resolvent.array.Field;
import org.resolvent.array.Volume;

/** Inpainting is denoising with a mask, by default with noise far below float rounding. */
final class Inpainting {
  private static final double NEGLIGIBLE_NOISE = 1e-9;

  /**
   * Only the gaps change, and slowly, so the change relative to the whole image has to be small.
   */
  private static final double TOLERANCE = 1e-4;

  private static final int ITERATIONS = 1000;

  private Inpainting() {}

  static Settings complete(Observation observation, Settings settings) {
    Levels levels = settings.levels(0);
    if (levels.noise() != NoiseModel.AUTO
        || levels.sigma().isPresent()
        || levels.gain().isPresent()) {
      return settings;
    }
    View view = new ViewReader(new ArrayList<>()).read(observation, null, "the image");
    double scale = Units.of(view, levels.withBackground(Limit.NONE)).scale();
    Regularizer regularizer =
        settings.regularizer() == Regularizer.AUTO ? Regularizer.HESSIAN : settings.regularizer();
    Levels exact = levels.withNoise(NoiseModel.GAUSSIAN).withSigma(NEGLIGIBLE_NOISE * scale);
    if (levels.background().isAuto()) {
      exact = exact.withBackground(Limit.of(Gaps.fill(view).min()));
    }
    return settings
        .withLevels(levels.saturation().isAuto() ? exact.withSaturation(Limit.NONE) : exact)
        .withRegularizer(regularizer)
        .withTolerance(settings.tolerance().orElse(TOLERANCE))
        .withIterations(settings.iterations().orElse(ITERATIONS))
        .withWeight(settings.weight().orElse(1 / scale));
  }

  /**
   * Where one unblurred view's noise is below float rounding, the minimiser equals its
   * measurements. This puts them in bit for bit, which the iterations would reach only in the
   * limit.
   */
  static void keepExactVoxels(List<Observation> observations, Settings settings, Volume result) {
    Levels levels = settings.levels(0);
    if (observations.size() > 1
        || observations.get(0).psf().isPresent()
        || levels.noise() != NoiseModel.GAUSSIAN
        || levels.sigma().orElseThrow() > Math.ulp(Math.max(result.max(), -result.min())) / 4) {
      return;
    }
    ViewReader reader = new ViewReader(new ArrayList<>());
    View view =
        reader.withoutSaturated(
            reader.read(observations.get(0), null, "the image"), levels.saturation(), "the image");
    double low = levels.background().value().orElse(Double.NEGATIVE_INFINITY);
    double high = settings.max().orElse(Double.POSITIVE_INFINITY);
    Field.of(result)
        .set(
            Field.of(
                Volume.of(
                    result.shape(),
                    (x, y, z) ->
                        view.observed(x, y, z)
                            ? Math.max(low, Math.min(high, view.data().get(x, y, z)))
                            : result.get(x, y, z))));
  }
}
