package org.resolvent.classic;

import java.util.List;
import java.util.function.Supplier;
import org.resolvent.calibration.trial.Trial;
import org.resolvent.estimation.formulation.Model;
import org.resolvent.estimation.prior.Penalty;
import org.resolvent.measurement.Measurement;
import org.resolvent.measurement.Scene;
import org.resolvent.operator.Boundary;
import org.resolvent.restore.Asked;
import org.resolvent.restore.Monitor;
import org.resolvent.restore.Regularizer;
import org.resolvent.restore.Settings;

/**
 * Completes the prior's term. The {@link Search} tries roughness, and any other prior then takes
 * the weight and threshold that smooth about as much. Whatever the user gave stays as it is.
 */
public final class PenaltyChoice {
  /** The default sparsity: enough to clear the background, too little to thin out dim parts. */
  private static final double SPARSITY = 0.1;

  /** A trial's iterations from another prior's result. Fewer rank wrongly. */
  private static final int NEW_PRIOR_ITERATIONS = 21;

  private PenaltyChoice() {}

  /** The sample is read only if something is open. */
  public static Penalty of(
      Regularizer regularizer,
      Asked asked,
      Measurement measurement,
      Supplier<Scene> sample,
      double voxelAspect,
      Monitor monitor) {
    Settings given = asked.given();
    ClassicPrior prior = ClassicPriors.of(regularizer);
    Penalty draft =
        new Penalty(
            prior,
            given.weight().orElse(0),
            given.delta().orElse(1),
            given.sparsity().orElse(SPARSITY),
            given.aspect().orElse(1));
    boolean knowsAspect = given.aspect().isPresent() || measurement.shape().depth() == 1;
    if (given.weight().isPresent()
        && knowsAspect
        && (given.delta().isPresent() || !regularizer.usesDelta())) {
      return draft;
    }
    Scene scene = sample.get();
    Search search =
        new Search(
            scene.views(),
            new Model(scene.responses(), draft, asked.max(), Boundary.OPEN),
            monitor);

    Trial pilot =
        search.run(
            knowsAspect
                ? List.of(draft.aspect())
                : List.of(voxelAspect, Math.sqrt(voxelAspect), 1.0));
    double weight = given.weight().orElse(pilot.weight() * given.strength());
    Penalty matched =
        prior.matching(pilot.model().penalty().withPrior(prior), search.summary(pilot, weight));
    matched = matched.withDelta(given.delta().orElse(matched.delta()));
    if (given.weight().isEmpty() && search.isInformative() && !(prior instanceof PilotedPrior)) {
      matched =
          search
              .linearWeight(
                  search
                      .trials()
                      .run(pilot.model().withPenalty(matched), pilot, NEW_PRIOR_ITERATIONS))
              .model()
              .penalty();
    }
    return matched.withWeight(given.weight().orElse(matched.weight() * given.strength()));
  }
}
