package org.resolvent.pipeline;

import java.util.List;
import java.util.function.Supplier;
import org.resolvent.array.Field;
import org.resolvent.array.Volume;
import org.resolvent.calibration.Survey;
import org.resolvent.calibration.flaw.Frame;
import org.resolvent.core.BadInputException;
import org.resolvent.estimation.formulation.Model;
import org.resolvent.measurement.ChannelImages;
import org.resolvent.measurement.Response;
import org.resolvent.measurement.Units;
import org.resolvent.measurement.view.View;
import org.resolvent.restore.Levels;
import org.resolvent.restore.Limit;
import org.resolvent.restore.NoiseModel;
import org.resolvent.restore.Regularizer;
import org.resolvent.restore.Settings;

/** Inpainting is denoising with a mask, by default with noise far below float rounding. */
public final class Inpainting {
  /** Inpainting's noise relative to the intensities: far below float rounding. */
  private static final double NEGLIGIBLE_NOISE = 1e-9;

  /**
   * Only the gaps change, and slowly, so the change relative to the whole image has to be small.
   */
  private static final double INPAINTING_TOLERANCE = 1e-4;

  private static final int INPAINTING_ITERATIONS = 1000;

  private Inpainting() {}

  /** Unless the settings name a noise, those with which every observed voxel is kept. */
  public static Settings complete(ChannelImages images, Settings settings) {
    Levels levels = settings.levels(0);
    if (levels.noise() != NoiseModel.AUTO
        || levels.sigma().isPresent()
        || levels.gain().isPresent()) {
      return settings;
    }
    if (settings.regularizer() == Regularizer.ADAPTIVE) {
      throw new BadInputException(
          "The regularizer adaptive follows from the noise: name a noise, or choose hessian.");
    }
    Survey.Look sample = Survey.of(images, images.candidates(), List.of(0)).richest();
    View view = new Frame(images, 0, sample.frame()).read(sample.window());
    double scale = Units.of(view, Double.NEGATIVE_INFINITY).scale();
    Regularizer regularizer =
        settings.regularizer() == Regularizer.AUTO ? Regularizer.HESSIAN : settings.regularizer();
    Levels exact = levels.withNoise(NoiseModel.GAUSSIAN).withSigma(NEGLIGIBLE_NOISE * scale);
    if (levels.background().isAuto()) {
      // Observed voxels are kept exactly, so none anywhere may lie below the bound.
      double lowest =
          images.candidates().stream()
              .flatMap(frame -> new Frame(images, 0, frame).parts())
              .filter(part -> part.observedVoxels() > 0)
              .mapToDouble(
                  part ->
                      part.withGaps()
                          .replace(value -> Double.isNaN(value) ? Float.MAX_VALUE : value)
                          .min())
              .min()
              .orElse(0);
      exact = exact.withBackground(Limit.of(lowest));
    }
    return settings
        .withLevels(levels.saturation().isAuto() ? exact.withSaturation(Limit.NONE) : exact)
        .withRegularizer(regularizer)
        .withTolerance(settings.tolerance().orElse(INPAINTING_TOLERANCE))
        .withIterations(settings.iterations().orElse(INPAINTING_ITERATIONS))
        .withWeight(settings.weight().orElse(1 / scale));
  }

  /**
   * Where one unblurred view's noise is below float rounding, the minimiser equals its
   * measurements. This puts them in bit for bit, which the iterations would reach only in the
   * limit.
   */
  public static void keepExactVoxels(Supplier<View> measured, Model model, Volume result) {
    Response first = model.first();
    if (model.responses().size() > 1
        || first.detector().noise() != NoiseModel.GAUSSIAN
        || first.detector().sigma() > Math.ulp(Math.max(result.max(), -result.min())) / 4) {
      return;
    }
    View view = measured.get();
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
