package org.resolvent.calibration.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.resolvent.array.Field;
import org.resolvent.array.Volume;
import org.resolvent.estimation.formulation.ConvolutionCache;
import org.resolvent.estimation.formulation.Formulation;
import org.resolvent.estimation.formulation.Model;
import org.resolvent.estimation.run.Minimisation;
import org.resolvent.measurement.Response;
import org.resolvent.measurement.SharedNoise;
import org.resolvent.measurement.Units;
import org.resolvent.measurement.view.View;
import org.resolvent.operator.Boundary;
import org.resolvent.solver.Solution;

/** Tries models on views with held-out voxels, each trial starting where an earlier one ended. */
public final class Trials {
  private final List<HoldOut> holdOuts = new ArrayList<>();
  private final ConvolutionCache convolutions = new ConvolutionCache();
  private final Units first;
  private final IntConsumer progress;

  /** {@code progress} hears the iterations of each trial. */
  public Trials(List<View> views, List<Response> responses, IntConsumer progress) {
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
  public double inflation() {
    return holdOuts.get(0).inflation();
  }

  /** How much each voxel of the first view counts. */
  public Volume influence() {
    return holdOuts.get(0).influence();
  }

  public double heldOut() {
    return holdOuts.stream().mapToDouble(HoldOut::count).sum();
  }

  /** From the data. */
  public Trial run(Model model, int iterations) {
    Minimisation problem = formulate(model);
    return finish(problem, model, problem.start(), List.of(), iterations);
  }

  /** From an earlier trial. */
  public Trial run(Model model, Trial from, int iterations) {
    Minimisation problem = formulate(model);
    Units units = problem.formulation().units();
    boolean samePrior = model.penalty().prior().equals(from.model().penalty().prior());
    Field u = samePrior ? from.solution().primal().copy() : problem.startAt(from.image(units));
    if (samePrior) {
      u.component(0).affine(1, from.shift(units));
    }
    List<Field> dual =
        from.solution().dual().stream()
            .limit(samePrior ? Integer.MAX_VALUE : holdOuts.size())
            .map(Field::copy)
            .toList();
    return finish(problem, model, u, dual, iterations);
  }

  private Minimisation formulate(Model model) {
    Units units = new Units(model.first().backgroundOr(first.base()), first.scale());
    return new Minimisation(
        Formulation.of(
            holdOuts.stream().map(HoldOut::training).toList(),
            model.withBoundary(Boundary.OPEN),
            units,
            convolutions));
  }

  private Trial finish(
      Minimisation problem, Model model, Field u, List<Field> dual, int iterations) {
    Formulation formulation = problem.formulation();
    Solution solution = problem.refine(u, dual, iterations);
    double error = 0;
    for (int k = 0; k < holdOuts.size(); k++) {
      error += holdOuts.get(k).error(formulation.prediction(k, solution.primal()));
    }
    progress.accept(iterations);
    return new Trial(model, error, formulation.units(), solution);
  }
}
