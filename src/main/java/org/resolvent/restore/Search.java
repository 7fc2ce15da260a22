package org.resolvent.restore;

import java.util.List;
import org.resolvent.restore.Trials.Trial;

/**
 * Chooses the weight, background and aspect, and then what the final prior needs, by how well short
 * runs on a crop predict voxels that they did not see. Whatever the user gave stays as it is.
 */
final class Search {
  private static final int FIRST_ITERATIONS = 12;
  private static final int WARM_ITERATIONS = 7;
  private static final int STEERED_ITERATIONS = 8;
  private static final int USUAL_TOTAL_ITERATIONS = 90;
  private static final LineSearch WEIGHTS = new LineSearch(1 / 3.0, 7);
  private static final LineSearch DELTAS = new LineSearch(0.45, 2);
  private static final double ASPECT_STEP = 2;

  /**
   * What predicts blurred voxels best smooths too little for the sharp image, and a noisy pilot
   * steers badly. These factors make up for it; they were set on the simulated quality cases.
   */
  private static final double WEIGHT_CAUTION = 2.2;

  private static final double STEERING_CAUTION = 1.2;

  /** With fewer held-out voxels than this, their error says nothing. */
  private static final int FEWEST_HELD_OUT = 30;

  private final Settings given;
  private final Intensities intensities;
  private final View first;
  private final double voxelAspect;
  private final Trials trials;
  private int iterations;

  Search(
      List<View> views,
      Settings given,
      Intensities intensities,
      double voxelAspect,
      Monitor monitor) {
    this.given = given;
    this.intensities = intensities;
    this.voxelAspect = voxelAspect;
    List<View> crop = SearchCrop.of(views);
    first = crop.get(0);
    trials =
        new Trials(
            crop,
            intensities.apply(given, 0),
            count -> {
              iterations += count;
              monitor.progress(
                  Monitor.Stage.CHOOSING,
                  Math.min(0.95, (double) iterations / USUAL_TOTAL_ITERATIONS));
            });
  }

  /** The given settings with the rest chosen; {@code strength} is not yet applied. */
  Settings run() {
    Trial rough = trials.run(guess(), FIRST_ITERATIONS);
    boolean informative = trials.heldOut() >= FEWEST_HELD_OUT;
    Trial pilot = informative ? chooseAspect(chooseBackground(chooseWeight(rough))) : rough;
    Regularizer prior =
        given.regularizer() != Regularizer.AUTO
            ? given.regularizer()
            : pilot.settings().regularizer() == Regularizer.ROUGHNESS
                ? Regularizer.STEERED
                : Regularizer.TV;
    Settings start =
        Prior.of(prior).matching(pilot.settings().withRegularizer(prior), summary(pilot));
    if (informative && prior == Regularizer.STEERED && given.delta().isEmpty()) {
      start = chooseDelta(start, pilot);
    }
    if (given.weight().isPresent()) {
      return start.withWeight(given.weight().getAsDouble());
    }
    return !informative || Prior.of(prior).boundsBelow()
        ? start
        : chooseWeight(trials.run(start, pilot, 3 * WARM_ITERATIONS)).settings();
  }

  private PilotSummary summary(Trial pilot) {
    return PilotSummary.of(pilot, first.shape());
  }

  /** Roughness, or its linear twin if there is no background, at the spectrum's weight. */
  private Settings guess() {
    Settings settings = intensities.apply(given, 0);
    Levels levels = settings.levels(0);
    boolean flat = first.shape().depth() == 1;
    List<Double> aspects =
        given.aspect().isPresent() || flat
            ? List.of(given.aspect().orElse(1))
            : List.of(voxelAspect, Math.sqrt(voxelAspect), 1.0);
    // Impulses swamp the spectrum, and a few voxels have none to speak of.
    SpectralGuess guess =
        levels.noise() == NoiseModel.IMPULSE || trials.heldOut() < FEWEST_HELD_OUT
            ? new SpectralGuess(1, aspects.get(0))
            : SpectralGuess.of(first, levels, aspects);
    double weight = roughnessWeight(guess.stiffness());
    boolean bounded = levels.background().value().isPresent();
    return settings
        .withRegularizer(bounded ? Regularizer.ROUGHNESS : Regularizer.HESSIAN)
        .withWeight(bounded ? weight : 0.1 * weight)
        .withAspect(guess.aspect());
  }

  private double roughnessWeight(double stiffness) {
    return stiffness / 2 * trials.scale() / given.levels(0).variance(first.mean());
  }

  private Trial chooseBackground(Trial start) {
    Trial best = start;
    for (double fraction : intensities.backgroundSteps()) {
      Trial next = trials.run(intensities.apply(best.settings(), fraction), best, WARM_ITERATIONS);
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
    double aspect = start.settings().aspect().orElseThrow();
    Trial best = start;
    for (double factor : new double[] {ASPECT_STEP, 1 / ASPECT_STEP}) {
      best =
          best.better(
              trials.run(
                  start
                      .settings()
                      .withAspect(aspect * factor)
                      .withWeight(start.weight() / Math.sqrt(factor)),
                  start,
                  WARM_ITERATIONS));
      if (best.error() < start.error()) {
        break;
      }
    }
    return best;
  }

  /** Each trial starts from the pilot, so that none gains from having run for longer. */
  private Settings chooseDelta(Settings start, Trial pilot) {
    Settings found =
        DELTAS
            .minimise(
                trials.run(start, pilot, STEERED_ITERATIONS),
                (settings, factor) -> settings.withDelta(factor * settings.delta().orElseThrow()),
                (settings, from) -> trials.run(settings, pilot, STEERED_ITERATIONS))
            .settings();
    return found
        .withDelta(found.delta().orElseThrow() * STEERING_CAUTION)
        .withWeight(found.weight().orElseThrow() * STEERING_CAUTION);
  }

  private Trial chooseWeight(Trial start) {
    boolean roughness = start.settings().regularizer() == Regularizer.ROUGHNESS;
    int count = roughness ? WARM_ITERATIONS : 2 * WARM_ITERATIONS;
    double highest =
        roughness
            ? roughnessWeight(SpectralGuess.mostStiffness(first.shape()))
            : Double.POSITIVE_INFINITY;
    Trial found =
        WEIGHTS.minimise(
            start,
            (settings, factor) ->
                settings.withWeight(Math.min(highest, factor * settings.weight().orElseThrow())),
            (settings, from) -> trials.run(settings, from, count));
    return roughness
        ? trials.run(found.settings().withWeight(found.weight() * WEIGHT_CAUTION), found, count)
        : found;
  }
}
