package org.resolvent.restore.search;

import java.util.List;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.restore.Monitor;
import org.resolvent.restore.NoiseModel;
import org.resolvent.restore.Regularizer;
import org.resolvent.restore.Settings;
import org.resolvent.restore.Toggle;
import org.resolvent.restore.model.Detector;
import org.resolvent.restore.model.Model;
import org.resolvent.restore.model.Penalty;
import org.resolvent.restore.prior.PilotSummary;
import org.resolvent.restore.prior.Prior;
import org.resolvent.restore.prior.PriorTuning;
import org.resolvent.restore.scene.Scene;
import org.resolvent.restore.view.View;

/**
 * Chooses the weight and aspect, and then what the final prior needs, by how well short runs on a
 * crop predict voxels that they did not see. Whatever the user gave stays as it is.
 */
public final class Search {
  private final Settings given;
  private final Model draft;
  private final Detector detector;
  private final View first;
  private final double voxelAspect;
  private final Trials trials;
  private final WeightSearch weights;
  private final Regularizer regularizer;
  private int iterations;

  /** {@code draft} has the given values, and placeholders for the others. */
  Search(Scene scene, Model draft, Monitor monitor) {
    this.draft = draft;
    given = scene.settings();
    voxelAspect = scene.voxelAspect();
    detector = scene.detectors().get(0);
    List<View> crop = SearchCrop.of(scene.views(), draft.first());
    first = crop.get(0);
    trials =
        new Trials(
            crop,
            draft.responses(),
            count -> {
              iterations += count;
              monitor.progress(
                  Monitor.Stage.CHOOSING,
                  Math.min(0.95, (double) iterations / SearchTuning.USUAL_TOTAL_ITERATIONS));
            });
    weights = new WeightSearch(trials, first, detector);
    regularizer =
        given.regularizer() != Regularizer.AUTO
            ? given.regularizer()
            : draft.first().hasBackground() ? Regularizer.GUIDED : Regularizer.TV;
  }

  /** The model with the open values chosen; {@code strength} is not yet applied. */
  Model run() {
    boolean informative = trials.heldOut() >= SearchTuning.FEWEST_HELD_OUT;
    SpectralGuess guess = guess(informative);
    Trial pilot = trials.run(firstModel(guess), SearchTuning.FIRST_ITERATIONS);
    if (informative) {
      pilot =
          chooseAspect(
              draft.first().hasBackground()
                  ? weights.roughness(pilot, guess)
                  : linearWeight(pilot));
    }
    Prior prior = regularizer.prior();
    Penalty matched =
        prior.matching(pilot.model().penalty().withRegularizer(regularizer), summary(pilot));
    Model model =
        pilot.model().withPenalty(matched.withDelta(given.delta().orElse(matched.delta())));
    if (informative && regularizer == Regularizer.STEERED && given.delta().isEmpty()) {
      model = chooseDelta(model, pilot);
    }
    if (given.weight().isPresent()) {
      return model.withWeight(given.weight().getAsDouble());
    }
    return !informative || prior.keepsPilotWeight()
        ? model
        : linearWeight(trials.run(model, pilot, SearchTuning.NEW_PRIOR_ITERATIONS)).model();
  }

  private Trial linearWeight(Trial start) {
    return weights.best(start, Double.POSITIVE_INFINITY, 2 * SearchTuning.WARM_ITERATIONS);
  }

  /** The guided prior's delta has to suit the very pilot that the run will make. */
  private PilotSummary summary(Trial pilot) {
    Trial shown =
        regularizer != Regularizer.GUIDED
            ? pilot
            : trials.run(
                pilot.model().withWeight(given.weight().orElse(pilot.weight() * given.strength())),
                regularizer.prior().pilotIterations(first.psf() != null).get(0));
    Volume padded = shown.solution().primal().component(0);
    return PilotSummary.of(
        padded.crop(Window.centred(first.shape(), padded.shape())),
        pilot.model().penalty(),
        shown.units().scale(),
        trials.influence());
  }

  private SpectralGuess guess(boolean informative) {
    List<Double> aspects =
        given.aspect().isPresent() || first.shape().depth() == 1
            ? List.of(given.aspect().orElse(1))
            : List.of(voxelAspect, Math.sqrt(voxelAspect), 1.0);
    // Impulses swamp the spectrum, and a few voxels have none to speak of.
    return detector.noise() == NoiseModel.IMPULSE || !informative
        ? new SpectralGuess(1, aspects.get(0))
        : SpectralGuess.of(first, detector, trials.inflation(), aspects);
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
                .withRegularizer(
                    regularizer == Regularizer.GUIDED ? regularizer : Regularizer.ROUGHNESS)
                .withWeight(weight)
            : penalty
                .withRegularizer(Regularizer.HESSIAN)
                .withWeight(weight / PriorTuning.ROUGHNESS_PER_HESSIAN));
  }

  private Trial chooseAspect(Trial start) {
    // The crop of a large hazy stack lacks most of its haze, which trials take for detail along z.
    if (given.aspect().isPresent()
        || first.shape().depth() == 1
        || given.splitHaze() == Toggle.YES) {
      return start;
    }
    Penalty penalty = start.model().penalty();
    for (double factor : new double[] {SearchTuning.ASPECT_STEP, 1 / SearchTuning.ASPECT_STEP}) {
      Penalty other =
          penalty
              .withAspect(penalty.aspect() * factor)
              .withWeight(penalty.weight() / Math.sqrt(factor));
      Trial trial =
          trials
              .run(start.model().withPenalty(other), start, SearchTuning.WARM_ITERATIONS)
              .handicapped(SearchTuning.ASPECT_PULL * weights.pull(start), factor);
      if (trial.error() < start.error()) {
        return trial;
      }
    }
    return start;
  }

  /** Each trial starts from the pilot, so that none gains from having run for longer. */
  private Model chooseDelta(Model model, Trial pilot) {
    Model found =
        SearchTuning.DELTAS
            .minimise(
                trials.run(model, pilot, SearchTuning.STEERED_ITERATIONS),
                Search::scaleDelta,
                (next, from) -> trials.run(next, pilot, SearchTuning.STEERED_ITERATIONS))
            .model();
    return scaleDelta(found, SearchTuning.STEERING_CAUTION)
        .withWeight(found.penalty().weight() * SearchTuning.STEERING_CAUTION);
  }

  private static Model scaleDelta(Model model, double factor) {
    return model.withPenalty(model.penalty().withDelta(factor * model.penalty().delta()));
  }
}
