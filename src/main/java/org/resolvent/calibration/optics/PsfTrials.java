package org.resolvent.calibration.optics;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.calibration.trial.HoldOut;
import org.resolvent.calibration.trial.SearchCrop;
import org.resolvent.calibration.trial.SpectralGuess;
import org.resolvent.calibration.trial.Trials;
import org.resolvent.calibration.trial.WeightSearch;
import org.resolvent.estimation.formulation.ConvolutionCache;
import org.resolvent.estimation.formulation.Formulation;
import org.resolvent.estimation.formulation.Model;
import org.resolvent.estimation.prior.Penalty;
import org.resolvent.estimation.prior.RoughnessPrior;
import org.resolvent.estimation.run.Minimisation;
import org.resolvent.measurement.Response;
import org.resolvent.measurement.Units;
import org.resolvent.measurement.blur.Blur;
import org.resolvent.measurement.view.View;
import org.resolvent.operator.Boundary;
import org.resolvent.restore.NoiseModel;
import org.resolvent.solver.Solution;

/**
 * Scores blurs by how well a short run of roughness with each predicts the held-out voxels of a
 * crop. The objective itself would favour the sharper PSF whatever the image shows.
 */
public final class PsfTrials {
  /** The weight's step. */
  private static final double WEIGHT_STEP = 2.5;

  /** The crop is wide enough for a cone's angle to show, and deep enough for its change. */
  private static final int CROP_SIDE = 48;

  private static final int CROP_PLANES = 48;

  /** A thinner stack, or one with fewer held-out voxels, says nothing about its PSF. */
  private static final int FEWEST_PLANES = 6;

  private static final int FEWEST_HELD_OUT = 600;

  /** Each trial starts from the data, so that none gains from its neighbour. */
  private static final int ITERATIONS = 25;

  /** Each gain must also exceed this over the number of held-out voxels. */
  private static final double CHANCE = 10;

  private final Window window;
  private final View crop;
  private final HoldOut holdOut;
  private final Model model;
  private final Units units;

  private PsfTrials(View view, int firstPlane, Response response, double voxelAspect) {
    Shape size =
        Shape.of(axis -> Math.min(view.shape().size(axis), axis < 2 ? CROP_SIDE : CROP_PLANES));
    Window part = SearchCrop.busiest(view, response, size);
    window = new Window(part.x(), part.y(), firstPlane + part.z(), size);
    crop = SearchCrop.part(view, part);
    holdOut = new HoldOut(crop, response, 1);
    units = Units.of(crop, response.background());
    double aspect = Math.sqrt(voxelAspect);
    Model draft =
        new Model(
            List.of(response),
            Penalty.of(RoughnessPrior.PRIOR, 0, aspect),
            Double.POSITIVE_INFINITY,
            Boundary.OPEN);
    SpectralGuess guess =
        SpectralGuess.of(crop, response.detector(), holdOut.inflation(), List.of(aspect));
    Trials trials = new Trials(List.of(crop), List.of(response), count -> {});
    model =
        draft.withWeight(new WeightSearch(trials, crop, response.detector()).anchor(guess, draft));
  }

  /** For a part of a stack from some plane on, if it could show anything about its PSF. */
  public static Optional<PsfTrials> of(
      View view, int firstPlane, Response response, double voxelAspect) {
    return view.shape().depth() < FEWEST_PLANES
            || response.detector().noise() == NoiseModel.IMPULSE
            || view.observedVoxels() == 0
        ? Optional.empty()
        : Optional.of(new PsfTrials(view, firstPlane, response, voxelAspect))
            .filter(trials -> trials.holdOut.count() >= FEWEST_HELD_OUT);
  }

  /** The crop, with its planes counted in the whole stack. */
  Window window() {
    return window;
  }

  /** The scene's own blur, as the crop has it. */
  Blur blur() {
    return Objects.requireNonNull(crop.blur());
  }

  /** Whether one error is below another by a share, and by more than chance. */
  boolean beats(double error, double other, double gain) {
    return error < other * (1 - gain - CHANCE / holdOut.count());
  }

  /** The error with the spectrum's weight moved by so many steps. */
  double error(Blur blur, double weightSteps) {
    Penalty penalty = model.penalty();
    Formulation formulation =
        Formulation.of(
            List.of(holdOut.training().withBlur(blur)),
            model.withPenalty(
                penalty.withWeight(penalty.weight() * Math.pow(WEIGHT_STEP, weightSteps))),
            units,
            new ConvolutionCache());
    Solution solution = new Minimisation(formulation).fromStart(ITERATIONS);
    return holdOut.whitenedError(formulation.prediction(0, solution.primal()));
  }
}
