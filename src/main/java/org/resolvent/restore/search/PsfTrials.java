package org.resolvent.restore.search;

import java.util.List;
import java.util.Objects;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.operator.Boundary;
import org.resolvent.restore.Levels;
import org.resolvent.restore.Limit;
import org.resolvent.restore.NoiseModel;
import org.resolvent.restore.Regularizer;
import org.resolvent.restore.formulation.ConvolutionCache;
import org.resolvent.restore.formulation.Formulation;
import org.resolvent.restore.model.Model;
import org.resolvent.restore.model.Penalty;
import org.resolvent.restore.model.Response;
import org.resolvent.restore.model.Units;
import org.resolvent.restore.scene.Intensities;
import org.resolvent.restore.scene.Scene;
import org.resolvent.restore.view.Blur;
import org.resolvent.restore.view.View;
import org.resolvent.solver.Solution;

/**
 * Scores blurs by how well a short run of roughness with each predicts the held-out voxels of a
 * crop. The objective itself would favour the sharper PSF whatever the image shows.
 */
final class PsfTrials {
  private final Window window;
  private final View crop;
  private final HoldOut holdOut;
  private final Model model;
  private final Units units;

  PsfTrials(Scene scene) {
    View view = scene.views().get(0);
    Response response = Intensities.of(withBackground(scene)).get(0);
    Shape size =
        Shape.of(
            axis ->
                Math.min(
                    view.shape().size(axis),
                    axis < 2 ? PsfTuning.CROP_SIDE : PsfTuning.CROP_PLANES));
    window = SearchCrop.busiest(view, response, size);
    crop = SearchCrop.part(view, window);
    holdOut = new HoldOut(crop, response, 1);
    units = Units.of(crop, response.background());
    double aspect = Math.sqrt(scene.voxelAspect());
    Model draft =
        new Model(
            List.of(response),
            new Penalty(Regularizer.ROUGHNESS, 0, 1, 0, aspect),
            Double.POSITIVE_INFINITY,
            Boundary.OPEN);
    SpectralGuess guess =
        SpectralGuess.of(crop, response.detector(), holdOut.inflation(), List.of(aspect));
    Trials trials = new Trials(List.of(crop), List.of(response), count -> {});
    model =
        draft.withWeight(new WeightSearch(trials, crop, response.detector()).anchor(guess, draft));
  }

  /** Whether a scene could show anything about its PSF. */
  static boolean suit(Scene scene) {
    return scene.views().get(0).shape().depth() >= PsfTuning.FEWEST_PLANES
        && scene.detectors().get(0).noise() != NoiseModel.IMPULSE;
  }

  /** Roughness is measured from a background, whatever the run itself will do. */
  private static Scene withBackground(Scene scene) {
    Levels levels = scene.settings().levels(0);
    return levels.background().equals(Limit.NONE)
        ? scene.with(scene.views(), scene.settings().withLevels(levels.withBackground(Limit.AUTO)))
        : scene;
  }

  Window window() {
    return window;
  }

  /** The scene's own blur, as the crop has it. */
  Blur blur() {
    return Objects.requireNonNull(crop.blur());
  }

  boolean isInformative() {
    return holdOut.count() >= PsfTuning.FEWEST_HELD_OUT;
  }

  /** Whether one error is below another by a share, and by more than chance. */
  boolean beats(double error, double other, double gain) {
    return error < other * (1 - gain - PsfTuning.CHANCE / holdOut.count());
  }

  /** The error with the spectrum's weight moved by so many steps, and a factor on the aspect. */
  double error(Blur blur, double weightSteps, double stretch) {
    Penalty penalty = model.penalty();
    Formulation formulation =
        new Formulation(
            List.of(holdOut.training().withBlur(blur)),
            model.withPenalty(
                penalty
                    .withAspect(stretch * penalty.aspect())
                    .withWeight(penalty.weight() * Math.pow(PsfTuning.WEIGHT_STEP, weightSteps))),
            units,
            new ConvolutionCache());
    Solution solution = formulation.refine(formulation.start(), List.of(), PsfTuning.ITERATIONS);
    return holdOut.whitenedError(formulation.prediction(0, solution.primal()));
  }
}
