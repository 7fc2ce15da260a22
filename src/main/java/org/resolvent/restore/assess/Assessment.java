package org.resolvent.restore.assess;

import java.util.stream.IntStream;
import org.resolvent.array.Field;
import org.resolvent.array.Volume;
import org.resolvent.restore.NoiseModel;
import org.resolvent.restore.formulation.Formulation;
import org.resolvent.restore.model.Model;

/** What follows the minimisation: the light is kept, and the result is held against each view. */
public final class Assessment {
  private Assessment() {}

  /** Applies the {@link LightKeeper} to a feasible u. Impulses have no light to keep. */
  public static void keepLight(Formulation formulation, Field u) {
    Model model = formulation.model();
    if (!model.first().hasBackground()
        || model.responses().stream()
            .anyMatch(response -> response.detector().noise() == NoiseModel.IMPULSE)) {
      return;
    }
    for (int pass = 0; pass < LightKeeper.PASSES; pass++) {
      LightKeeper keeper =
          new LightKeeper(formulation.grid(), formulation.core(), formulation.reach());
      IntStream.range(0, model.responses().size()).forEach(k -> keeper.add(formulation.fit(k, u)));
      keeper.correct(u.component(0), formulation.noise());
      formulation.bounds().moveIntoDomain(u.slice(0, 1));
    }
  }

  /** Holds a feasible u against each view. */
  public static Inspection inspect(Formulation formulation, Field u) {
    Volume result = u.component(0).crop(formulation.grid().window());
    return IntStream.range(0, formulation.model().responses().size())
        .mapToObj(
            k ->
                Inspection.of(
                    formulation.fit(k, u), k == 0 ? result : null, formulation.isBlurred(), k))
        .reduce(Inspection::and)
        .orElseThrow();
  }
}
