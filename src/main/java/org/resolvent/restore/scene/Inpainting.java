package org.resolvent.restore.scene;

import java.util.ArrayList;
import java.util.List;
import org.resolvent.array.Field;
import org.resolvent.array.Volume;
import org.resolvent.restore.Levels;
import org.resolvent.restore.Limit;
import org.resolvent.restore.NoiseModel;
import org.resolvent.restore.Observation;
import org.resolvent.restore.Regularizer;
import org.resolvent.restore.Settings;
import org.resolvent.restore.model.Model;
import org.resolvent.restore.model.Response;
import org.resolvent.restore.model.Units;
import org.resolvent.restore.view.Gaps;
import org.resolvent.restore.view.View;

/** Inpainting is denoising with a mask, by default with noise far below float rounding. */
public final class Inpainting {

  private Inpainting() {}

  public static Settings complete(Observation observation, Settings settings) {
    Levels levels = settings.levels(0);
    if (levels.noise() != NoiseModel.AUTO
        || levels.sigma().isPresent()
        || levels.gain().isPresent()) {
      return settings;
    }
    View view = new ViewReader("the image", new ArrayList<>()).read(observation, null);
    double scale = Units.of(view, Double.NEGATIVE_INFINITY).scale();
    Regularizer regularizer =
        settings.regularizer() == Regularizer.AUTO ? Regularizer.HESSIAN : settings.regularizer();
    Levels exact =
        levels.withNoise(NoiseModel.GAUSSIAN).withSigma(SceneTuning.NEGLIGIBLE_NOISE * scale);
    if (levels.background().isAuto()) {
      exact = exact.withBackground(Limit.of(Gaps.fill(view).min()));
    }
    return settings
        .withLevels(levels.saturation().isAuto() ? exact.withSaturation(Limit.NONE) : exact)
        .withRegularizer(regularizer)
        .withTolerance(settings.tolerance().orElse(SceneTuning.INPAINTING_TOLERANCE))
        .withIterations(settings.iterations().orElse(SceneTuning.INPAINTING_ITERATIONS))
        .withWeight(settings.weight().orElse(1 / scale));
  }

  /**
   * Where one unblurred view's noise is below float rounding, the minimiser equals its
   * measurements. This puts them in bit for bit, which the iterations would reach only in the
   * limit.
   */
  public static void keepExactVoxels(List<Observation> observations, Model model, Volume result) {
    Response first = model.first();
    if (observations.size() > 1
        || observations.get(0).psf().isPresent()
        || first.detector().noise() != NoiseModel.GAUSSIAN
        || first.detector().sigma() > Math.ulp(Math.max(result.max(), -result.min())) / 4) {
      return;
    }
    ViewReader reader = new ViewReader("the image", new ArrayList<>());
    View view = reader.withoutSaturated(reader.read(observations.get(0), null), first.saturation());
    double low = first.background();
    double high = model.max();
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
