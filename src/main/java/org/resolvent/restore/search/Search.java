package org.resolvent.restore.search;

import java.util.List;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.restore.Monitor;
import org.resolvent.restore.NoiseModel;
import org.resolvent.restore.Regularizer;
import org.resolvent.restore.Settings;
import org.resolvent.restore.model.Detector;
import org.resolvent.restore.model.Model;
import org.resolvent.restore.model.Penalty;
import org.resolvent.restore.prior.PilotSummary;
import org.resolvent.restore.prior.Prior;
import org.resolvent.restore.prior.PriorTuning;
import org.resolvent.restore.scene.Intensities;
import org.resolvent.restore.scene.Scene;
import org.resolvent.restore.search.Trials.Trial;
import org.resolvent.restore.view.View;

/**
 * Chooses the weight, background and aspect, and then what the final prior needs, by how well short
 * runs on a crop predict voxels that they did not see. Whatever the user gave stays as it is.
 */
public final class Search {

  private final Settings given;
  private final Intensities intensities;
  private final Model draft;
  private final Detector detector;
  private final View first;
  private final double voxelAspect;
  private final Trials trials;
  private int iterations;

  /** {@code draft} has the given values, and placeholders for the others. */
  Search(Scene scene, Intensities intensities, Model draft, Monitor monitor) {
    this.intensities = intensities;
    this.draft = draft;
    given = scene.settings();
    voxelAspect = scene.voxelAspect();
    detector = scene.detectors().get(0);
    List<View> crop = SearchCrop.of(scene.views());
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
  }

  /** The model with the open values chosen; {@code strength} is not yet applied. */
  Model run() {
    Trial rough = trials.run(guess(), SearchTuning.FIRST_ITERATIONS);
    boolean informative = trials.heldOut() >= SearchTuning.FEWEST_HELD_OUT;
    Trial pilot = informative ? chooseAspect(chooseBackground(chooseWeight(rough))) : rough;
    Regularizer regularizer =
        given.regularizer() != Regularizer.AUTO
            ? given.regularizer()
            : isRoughness(pilot) ? Regularizer.STEERED : Regularizer.TV;
    Prior prior = regularizer.prior();
    Penalty matched =
        prior.matching(pilot.model().penalty().withRegularizer(regularizer), summary(pilot));
    Model model =
        pilot.model().withPenalty(matched.withDelta(given.delta().orElse(matched.delta())));
    if (informative && prior.takesPilot() && prior.usesDelta() && given.delta().isEmpty()) {
      model = chooseDelta(model, pilot);
    }
    if (given.weight().isPresent()) {
      return model.withWeight(given.weight().getAsDouble());
    }
    return !informative || prior.keepsPilotWeight()
        ? model
        : chooseWeight(trials.run(model, pilot, SearchTuning.NEW_PRIOR_ITERATIONS)).model();
  }

  private static boolean isRoughness(Trial trial) {
    return trial.model().penalty().regularizer() == Regularizer.ROUGHNESS;
  }

  private PilotSummary summary(Trial pilot) {
    Volume padded = pilot.solution().primal().component(0);
    return PilotSummary.of(
        padded.crop(Window.centred(first.shape(), padded.shape())),
        pilot.model().penalty(),
        pilot.units().scale());
  }

  /** Roughness, or its linear twin if there is no background, at the spectrum's weight. */
  private Model guess() {
    boolean flat = first.shape().depth() == 1;
    List<Double> aspects =
        given.aspect().isPresent() || flat
            ? List.of(given.aspect().orElse(1))
            : List.of(voxelAspect, Math.sqrt(voxelAspect), 1.0);
    // Impulses swamp the spectrum, and a few voxels have none to speak of.
    SpectralGuess guess =
        detector.noise() == NoiseModel.IMPULSE || trials.heldOut() < SearchTuning.FEWEST_HELD_OUT
            ? new SpectralGuess(1, aspects.get(0))
            : SpectralGuess.of(first, detector, aspects);
    double weight = roughnessWeight(guess.stiffness());
    boolean bounded = draft.first().hasBackground();
    return draft.withPenalty(
        draft
            .penalty()
            .withRegularizer(bounded ? Regularizer.ROUGHNESS : Regularizer.HESSIAN)
            .withWeight(bounded ? weight : 1 / PriorTuning.ROUGHNESS_PER_HESSIAN * weight)
            .withAspect(guess.aspect()));
  }

  private double roughnessWeight(double stiffness) {
    return stiffness / 2 * trials.scale() / detector.variance(first.mean());
  }

  private Trial chooseBackground(Trial start) {
    Trial best = start;
    for (double fraction : intensities.isSettled() ? List.<Double>of() : SearchTuning.BACKGROUNDS) {
      Trial next =
          trials.run(
              best.model().withResponses(intensities.at(fraction)),
              best,
              SearchTuning.WARM_ITERATIONS);
      if (next.error() >= best.error()) {
        break;
      }
      best = next;
    }
    return best;
  }

  private Trial chooseAspect(Trial start) {
    if (given.aspect().isPresent() || first.shape().depth() == 1) {
      return start;
    }
    Penalty penalty = start.model().penalty();
    Trial best = start;
    for (double factor : new double[] {SearchTuning.ASPECT_STEP, 1 / SearchTuning.ASPECT_STEP}) {
      best =
          best.better(
              trials.run(
                  start
                      .model()
                      .withPenalty(
                          penalty
                              .withAspect(penalty.aspect() * factor)
                              .withWeight(penalty.weight() / Math.sqrt(factor))),
                  start,
                  SearchTuning.WARM_ITERATIONS));
      if (best.error() < start.error()) {
        break;
      }
    }
    return best;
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

  private Trial chooseWeight(Trial start) {
    boolean roughness = isRoughness(start);
    int count = roughness ? SearchTuning.WARM_ITERATIONS : 2 * SearchTuning.WARM_ITERATIONS;
    double highest =
        roughness
            ? roughnessWeight(SpectralGuess.mostStiffness(first.shape()))
            : Double.POSITIVE_INFINITY;
    Trial found =
        SearchTuning.WEIGHTS.minimise(
            start,
            (model, factor) ->
                model.withWeight(Math.min(highest, factor * model.penalty().weight())),
            (model, from) -> trials.run(model, from, count));
    return roughness
        ? trials.run(
            found.model().withWeight(found.weight() * SearchTuning.WEIGHT_CAUTION), found, count)
        : found;
  }
}
