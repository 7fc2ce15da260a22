package org.resolvent.calibration.trial;

import org.resolvent.array.Field;
import org.resolvent.array.Volume;
import org.resolvent.estimation.formulation.Model;
import org.resolvent.measurement.Detector;
import org.resolvent.measurement.view.View;
import org.resolvent.restore.NoiseModel;

/**
 * Chooses a weight by held-out error, held back by a first guess that cannot run away: a move from
 * it must pay for itself, and the more so the worse the model fits.
 */
public final class WeightSearch {
  /** Steps that the held-out error can tell apart, and as many as the first guess may be off. */
  private static final LineSearch WEIGHTS = new LineSearch(1 / 3.0, 5);

  /** The iterations of a trial that starts from its neighbour. Fewer rank wrongly. */
  public static final int WARM_ITERATIONS = 7;

  /** What a move of the weight by a factor e must gain, as a share of the held-out error. */
  private static final double PULL = 0.002;

  /** With few held-out voxels, chance gains this share over their number. */
  private static final double PULL_PER_VOXEL = 1.5;

  /** The first guess of the weight, times the mean intensity, is at least this. */
  private static final double LEAST_FIRST_WEIGHT = 0.01;

  /** From the weight that predicts blurred voxels best to the one that suits the sharp image. */
  private static final double CAUTION_IN_PLANE = 1.35;

  private static final double CAUTION_IN_STACK = 2;

  /**
   * Without blur, the weight falls by this power of the held-out error beyond this multiple of the
   * noise.
   */
  private static final double USUAL_MISFIT = 1.5;

  private static final double MISFIT_POWER = 0.75;

  /** With blur it falls in proportion, from this multiple on. */
  private static final double MOST_BLURRED_MISFIT = 6;

  private final Trials trials;
  private final View first;
  private final Detector detector;

  /** {@code first} is the first of the trials' views. */
  public WeightSearch(Trials trials, View first, Detector detector) {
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
  public double anchor(SpectralGuess guess, Model draft) {
    double base = draft.first().backgroundOr(first.mean());
    Volume influence = trials.influence();
    double level =
        Field.of(first.data().copy().replace(value -> Math.abs(value - base)))
                .dot(Field.of(influence))
            / influence.sum();
    return Math.max(
        weightAt(guess.stiffness()), LEAST_FIRST_WEIGHT / (level > 0 ? level : trials.scale()));
  }

  /** The best trial near one, for any prior. */
  public Trial best(Trial start, double highest, int iterations) {
    double pull = pull(start);
    // Shared noise makes the guess too low by an amount that is known only roughly.
    double free = Math.pow(trials.inflation(), 3);
    return WEIGHTS.minimise(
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
  public Trial roughness(Trial start, SpectralGuess guess) {
    Trial found =
        best(start, weightAt(SpectralGuess.mostStiffness(first.shape())), WARM_ITERATIONS);
    return trials.run(found.model().withWeight(forResult(found, guess)), found, WARM_ITERATIONS);
  }

  /** What a move of ln² costs, as a share of the error. */
  private double pull(Trial start) {
    return PULL * misfit(start) + PULL_PER_VOXEL / trials.heldOut();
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
      return found.weight() * Math.min(1, Math.pow(USUAL_MISFIT / misfit, MISFIT_POWER));
    }
    double weight =
        found.weight() * (first.shape().depth() == 1 ? CAUTION_IN_PLANE : CAUTION_IN_STACK);
    // A wrong PSF misfits too, so here the spectrum's weight is the least.
    return Math.min(
        weight, Math.max(weightAt(guess.stiffness()), weight * MOST_BLURRED_MISFIT / misfit));
  }
}
