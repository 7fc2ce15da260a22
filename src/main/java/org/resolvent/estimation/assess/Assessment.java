package org.resolvent.estimation.assess;

import java.util.List;
import java.util.stream.IntStream;
import org.resolvent.array.Field;
import org.resolvent.array.Volume;
import org.resolvent.estimation.formulation.Fit;
import org.resolvent.estimation.formulation.Formulation;
import org.resolvent.estimation.formulation.Model;
import org.resolvent.estimation.prior.PriorSetup;
import org.resolvent.estimation.run.Minimisation;
import org.resolvent.restore.NoiseModel;

/** What follows the minimisation: the light is kept, and the result is held against each view. */
public final class Assessment {
  private Assessment() {}

  /** Applies the {@link LightKeeper} to a feasible u. Impulses have no light to keep. */
  public static void keepLight(Minimisation problem, Field u) {
    Formulation formulation = problem.formulation();
    PriorSetup setup = formulation.setup();
    Model model = formulation.model();
    if (!model.first().hasBackground()
        || model.responses().stream()
            .anyMatch(response -> response.detector().noise() == NoiseModel.IMPULSE)) {
      return;
    }
    for (int pass = 0; pass < LightKeeper.PASSES; pass++) {
      LightKeeper keeper =
          new LightKeeper(
              formulation.grid(), setup.sensors().get(0).core(), problem.schedule().reach());
      for (Fit fit : fits(formulation, u)) {
        keeper.add(fit.residual(), fit.prediction());
        fit.recycle();
      }
      keeper.correct(u.component(0), 1 / Math.sqrt(setup.curvature()));
      formulation.bounds().moveIntoDomain(u.slice(0, 1));
    }
  }

  private static List<Fit> fits(Formulation formulation, Field u) {
    return IntStream.range(0, formulation.model().responses().size())
        .mapToObj(k -> formulation.fit(k, u))
        .toList();
  }

  /**
   * Holds a feasible u against each view.
   *
   * @param untuned whether a higher strength is the first remedy for grain
   */
  public static Inspection inspect(Formulation formulation, Field u, boolean untuned) {
    Volume result = u.component(0).crop(formulation.grid().window());
    Inspection inspection =
        IntStream.range(0, formulation.model().responses().size())
            .mapToObj(
                k ->
                    formulation
                        .fit(k, u)
                        .useUp(
                            fit ->
                                Inspection.of(
                                    fit, k == 0 ? result : null, formulation.psf(k), untuned, k)))
            .reduce(Inspection::and)
            .orElseThrow();
    result.recycle();
    return inspection;
  }
}
