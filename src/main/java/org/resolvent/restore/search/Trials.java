package org.resolvent.restore.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.resolvent.array.Field;
import org.resolvent.array.Volume;
import org.resolvent.operator.Boundary;
import org.resolvent.restore.Regularizer;
import org.resolvent.restore.formulation.ConvolutionCache;
import org.resolvent.restore.formulation.Formulation;
import org.resolvent.restore.model.Model;
import org.resolvent.restore.model.Response;
import org.resolvent.restore.model.Units;
import org.resolvent.restore.view.View;
import org.resolvent.solver.Solution;

/** Tries models on views with held-out voxels, each trial starting where an earlier one ended. */
final class Trials {
  private final List<HoldOut> holdOuts = new ArrayList<>();
  private final ConvolutionCache convolutions = new ConvolutionCache();
  private final Units first;
  private final IntConsumer progress;

  /** {@code progress} hears the iterations of each trial. */
  Trials(List<View> views, List<Response> responses, IntConsumer progress) {
    for (int k = 0; k < views.size(); k++) {
      holdOuts.add(new HoldOut(views.get(k), responses.get(k), k + 1L));
    }
    first = Units.of(views.get(0), responses.get(0).background());
    this.progress = progress;
  }

  /** The intensity that is 1 in the solver's units, the same in all trials. */
  double scale() {
    return first.scale();
  }

  /** The error of a perfect prediction. */
  double noise() {
    return holdOuts.stream().mapToDouble(HoldOut::noise).sum();
  }

  /** The first view's {@link SharedNoise#inflation}. */
  double inflation() {
    return holdOuts.get(0).inflation();
  }

  /** How much each voxel of the first view counts. */
  Volume influence() {
    return holdOuts.get(0).influence();
  }

  double heldOut() {
    return holdOuts.stream().mapToDouble(HoldOut::count).sum();
  }

  /** From the data. */
  Trial run(Model model, int iterations) {
    Formulation formulation = formulate(model);
    return finish(formulation, model, formulation.start(), List.of(), iterations);
  }

  /** From an earlier trial. */
  Trial run(Model model, Trial from, int iterations) {
    Formulation formulation = formulate(model);
    Units units = formulation.units();
    Regularizer regularizer = model.penalty().regularizer();
    boolean samePrior = regularizer == from.model().penalty().regularizer();

    Field u = samePrior ? from.solution().primal().copy() : formulation.startAt(from.image(units));
    if (samePrior) {
      u.component(0).affine(1, from.shift(units));
    }
    List<Field> dual =
        from.solution().dual().stream()
            .limit(samePrior ? Integer.MAX_VALUE : holdOuts.size())
            .map(Field::copy)
            .toList();
    return finish(formulation, model, u, dual, iterations);
  }

  private Formulation formulate(Model model) {
    Units units = new Units(model.first().backgroundOr(first.base()), first.scale());
    return new Formulation(
        holdOuts.stream().map(HoldOut::training).toList(),
        model.withBoundary(Boundary.OPEN),
        units,
        convolutions);
  }

  private Trial finish(
      Formulation formulation, Model model, Field u, List<Field> dual, int iterations) {
    Solution solution = formulation.refine(u, dual, iterations);
    double error = 0;
    for (int k = 0; k < holdOuts.size(); k++) {
      error += holdOuts.get(k).error(formulation.prediction(k, solution.primal()));
    }
    progress.accept(iterations);
    return new Trial(model, error, formulation.units(), solution);
  }
}
