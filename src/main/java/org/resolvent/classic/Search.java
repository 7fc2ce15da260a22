package org.resolvent.classic;

import java.util.List;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.calibration.trial.SearchCrop;
import org.resolvent.calibration.trial.SpectralGuess;
import org.resolvent.calibration.trial.Trial;
import org.resolvent.calibration.trial.Trials;
import org.resolvent.calibration.trial.WeightSearch;
import org.resolvent.estimation.formulation.Model;
import org.resolvent.estimation.prior.Penalty;
import org.resolvent.measurement.Detector;
import org.resolvent.measurement.view.View;
import org.resolvent.restore.Monitor;
import org.resolvent.restore.NoiseModel;

/**
 * Chooses the weight and aspect of roughness by how well short runs on a crop predict voxels that
 * they did not see.
 */
final class Search {
  /** The iterations of the trial that starts from the data. */
  private static final int FIRST_ITERATIONS = 12;

  /** What all trials usually add up to, for the progress bar. */
  private static final int USUAL_TOTAL_ITERATIONS = 90;

  /** With fewer held-out voxels than this, their error says nothing. */
  private static final int FEWEST_HELD_OUT = 30;

  private final Model draft;
  private final Detector detector;
  private final View first;

  private final Trials trials;
  private final WeightSearch weights;

  private int iterations;

  /** {@code draft} has the given values, and placeholders for the others. */
  Search(List<View> views, Model draft, Monitor monitor) {
    this.draft = draft;
    detector = draft.first().detector();
    List<View> crop = SearchCrop.of(views, draft.first());
    first = crop.get(0);
    trials =
        new Trials(
            crop,
            draft.responses(),
            count -> {
              iterations += count;
              monitor.progress(
                  Monitor.Stage.CHOOSING,
                  Math.min(0.95, (double) iterations / USUAL_TOTAL_ITERATIONS));
            });
    weights = new WeightSearch(trials, first, detector);
  }

  Trials trials() {
    return trials;
  }

  boolean isInformative() {
    return trials.heldOut() >= FEWEST_HELD_OUT;
  }

  /** The best trial, from the best of some aspects. {@code strength} is not yet applied. */
  Trial run(List<Double> aspects) {
    // Impulses swamp the spectrum, and a few voxels have none to speak of.
    SpectralGuess guess =
        detector.noise() == NoiseModel.IMPULSE || !isInformative()
            ? new SpectralGuess(1, aspects.get(0))
            : SpectralGuess.of(first, detector, trials.inflation(), aspects);
    Trial pilot = trials.run(firstModel(guess), FIRST_ITERATIONS);
    if (!isInformative()) {
      return pilot;
    }
    return draft.first().hasBackground() ? weights.roughness(pilot, guess) : linearWeight(pilot);
  }

  Trial linearWeight(Trial start) {
    return weights.best(start, Double.POSITIVE_INFINITY, 2 * WeightSearch.WARM_ITERATIONS);
  }

  /** The guided prior's delta has to suit the very pilot that the run will make. */
  PilotSummary summary(Trial pilot, double weight) {
    Trial shown =
        draft.penalty().prior() instanceof GuidedPrior guided
            ? trials.run(
                pilot.model().withWeight(weight), guided.pilots(first.psf() != null).get(0))
            : pilot;
    Volume padded = shown.solution().primal().component(0);
    return PilotSummary.of(
        padded.crop(Window.centred(first.shape(), padded.shape())),
        pilot.model().penalty(),
        shown.units().scale(),
        trials.influence());
  }

  /**
   * Roughness, which the guided prior is until it has a pilot; or its linear twin if there is no
   * background.
   */
  private Model firstModel(SpectralGuess guess) {
    Penalty penalty = draft.penalty().withAspect(guess.aspect());
    double weight = weights.anchor(guess, draft);
    return draft.withPenalty(
        draft.first().hasBackground()
            ? penalty
                .withPrior(
                    penalty.prior() instanceof GuidedPrior ? penalty.prior() : new PilotedPrior())
                .withWeight(weight)
            : penalty
                .withPrior(NormPrior.HESSIAN)
                .withWeight(weight / PilotSummary.ROUGHNESS_PER_HESSIAN));
  }
}
