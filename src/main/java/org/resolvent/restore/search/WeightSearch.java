package org.resolvent.restore.search;

import org.resolvent.array.Field;
import org.resolvent.array.Volume;
import org.resolvent.restore.NoiseModel;
import org.resolvent.restore.model.Detector;
import org.resolvent.restore.model.Model;
import org.resolvent.restore.view.View;

/**
 * Chooses a weight by held-out error, held back by a first guess that cannot run away: a move from
 * it must pay for itself, and the more so the worse the model fits.
 */
final class WeightSearch {
  private final Trials trials;
  private final View first;
  private final Detector detector;

  /** {@code first} is the first of the trials' views. */
  WeightSearch(Trials trials, View first, Detector detector) {
    this.trials = trials;
    this.first = first;
    this.detector = detector;
  }

  /** The weight of roughness whose curvature is a multiple of the data's. */
  double weightAt(double stiffness) {
    return stiffness / 2 * trials.scale() / detector.variance(first.recordedMean());
  }

  /**
   * The first guess. A thin stack's spectrum holds mostly its cut ends, and asks for far too
   * little.
   */
  double anchor(SpectralGuess guess, Model draft) {
    double base = draft.first().backgroundOr(first.mean());
    Volume influence = trials.influence();
    double level =
        Field.of(first.data().copy().replace(value -> Math.abs(value - base)))
                .dot(Field.of(influence))
            / influence.sum();
    return Math.max(
        weightAt(guess.stiffness()),
        SearchTuning.LEAST_FIRST_WEIGHT / (level > 0 ? level : trials.scale()));
  }

  /** The best trial near one, for any prior. */
  Trial best(Trial start, double highest, int iterations) {
    double pull = pull(start);
    // Shared noise makes the guess too low by an amount that is known only roughly.
    double free = Math.pow(trials.inflation(), 3);
    return SearchTuning.WEIGHTS.minimise(
        start,
        (model, factor) -> model.withWeight(Math.min(highest, factor * model.penalty().weight())),
        (model, from) -> {
          double move = model.penalty().weight() / start.weight();
          return trials
              .run(model, from, iterations)
              .handicapped(pull, move < 1 ? move : Math.max(1, move / free));
        });
  }

  /** A trial of roughness at the weight that suits the result. */
  Trial roughness(Trial start, SpectralGuess guess) {
    Trial found =
        best(
            start,
            weightAt(SpectralGuess.mostStiffness(first.shape())),
            SearchTuning.WARM_ITERATIONS);
    return trials.run(
        found.model().withWeight(forResult(found, guess)), found, SearchTuning.WARM_ITERATIONS);
  }

  /** What a move of ln² costs, as a share of the error. */
  double pull(Trial start) {
    return SearchTuning.PULL * misfit(start) + SearchTuning.PULL_PER_VOXEL / trials.heldOut();
  }

  private double misfit(Trial trial) {
    return detector.noise() == NoiseModel.IMPULSE ? 1 : Math.max(1, trial.error() / trials.noise());
  }

  /**
   * What predicts blurred voxels best smooths too little for the sharp image. But an error far
   * above the noise shows a scene too sharp for a trial to follow, and that favours too much
   * smoothing.
   */
  private double forResult(Trial found, SpectralGuess guess) {
    double misfit = misfit(found) / trials.inflation();
    if (first.psf() == null) {
      return found.weight()
          * Math.min(1, Math.pow(SearchTuning.USUAL_MISFIT / misfit, SearchTuning.MISFIT_POWER));
    }
    double weight =
        found.weight()
            * (first.shape().depth() == 1
                ? SearchTuning.CAUTION_IN_PLANE
                : SearchTuning.CAUTION_IN_STACK);
    // A wrong PSF misfits too, so here the spectrum's weight is the least.
    return Math.min(
        weight,
        Math.max(weightAt(guess.stiffness()), weight * SearchTuning.MOST_BLURRED_MISFIT / misfit));
  }
}
