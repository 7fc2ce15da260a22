package org.resolvent.restore;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.resolvent.array.Field;
import org.resolvent.array.Volume;
import org.resolvent.operator.Boundary;
import org.resolvent.solver.Solution;

/** Tries settings on views with held-out voxels, each trial starting where an earlier one ended. */
final class Trials {
  /** Settings, the error on the held-out voxels, and where the solver stood. */
  record Trial(Settings settings, double error, Units units, Solution solution) {
    Trial better(Trial other) {
      return other.error < error ? other : this;
    }

    double weight() {
      return settings.weight().orElseThrow();
    }

    /** The result on the padded grid, in other units. */
    Volume image(Units wanted) {
      return solution.primal().component(0).copy().affine(1, shift(wanted));
    }

    double shift(Units wanted) {
      return (units.base() - wanted.base()) / wanted.scale();
    }
  }

  private final List<HoldOut> holdOuts = new ArrayList<>();
  private final Blurs blurs = new Blurs();
  private final Units first;
  private final IntConsumer progress;

  /** {@code progress} hears the iterations of each trial. */
  Trials(List<View> views, Settings settings, IntConsumer progress) {
    for (int k = 0; k < views.size(); k++) {
      holdOuts.add(new HoldOut(views.get(k), settings.levels(k), k + 1L));
    }
    first = Units.of(views.get(0), settings.levels(0));
    this.progress = progress;
  }

  /** The intensity that is 1 in the solver's units, the same in all trials. */
  double scale() {
    return first.scale();
  }

  double heldOut() {
    return holdOuts.stream().mapToDouble(HoldOut::count).sum();
  }

  /** From the data. */
  Trial run(Settings settings, int iterations) {
    Formulation formulation = formulate(settings);
    return finish(formulation, settings, formulation.start(), List.of(), iterations);
  }

  /** From an earlier trial, which also steers a prior that takes a pilot. */
  Trial run(Settings settings, Trial from, int iterations) {
    Formulation formulation = formulate(settings);
    Units units = formulation.units();
    if (settings.regularizer() == Regularizer.STEERED) {
      formulation.steer(from.image(units));
    }
    boolean samePrior = settings.regularizer() == from.settings().regularizer();
    Field u = samePrior ? from.solution().primal().copy() : formulation.startAt(from.image(units));
    if (samePrior) {
      u.component(0).affine(1, from.shift(units));
    }
    List<Field> dual =
        from.solution().dual().stream()
            .limit(samePrior ? Integer.MAX_VALUE : holdOuts.size())
            .map(Field::copy)
            .toList();
    return finish(formulation, settings, u, dual, iterations);
  }

  private Formulation formulate(Settings settings) {
    Units units =
        new Units(settings.levels(0).background().value().orElse(first.base()), first.scale());
    return new Formulation(
        holdOuts.stream().map(HoldOut::training).toList(),
        settings.withBoundary(Boundary.OPEN),
        units,
        blurs);
  }

  private Trial finish(
      Formulation formulation, Settings settings, Field u, List<Field> dual, int iterations) {
    Solution solution = formulation.refine(u, dual, iterations);
    double error = 0;
    for (int k = 0; k < holdOuts.size(); k++) {
      error += holdOuts.get(k).error(formulation.prediction(k, solution.primal()));
    }
    progress.accept(iterations);
    return new Trial(settings, error, formulation.units(), solution);
  }
}
