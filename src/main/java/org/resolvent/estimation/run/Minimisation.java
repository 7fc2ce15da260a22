package org.resolvent.estimation.run;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.resolvent.array.Field;
import org.resolvent.array.Volume;
import org.resolvent.estimation.formulation.DataTerm;
import org.resolvent.estimation.formulation.Formulation;
import org.resolvent.estimation.prior.Stages;
import org.resolvent.function.Box;
import org.resolvent.solver.Problem;
import org.resolvent.solver.Solution;
import org.resolvent.solver.Solver;

/** A {@link Formulation} with its prior's present terms, which pilots change. */
public final class Minimisation {
  /**
   * The margin above a bound over its worst violation: a tenth of the typical one, which is a
   * thirtieth.
   */
  private static final double MARGIN_PER_VIOLATION = 0.1 / 30;

  /** The least margin, which float can still tell from 0 beside the mean. */
  private static final double LEAST_MARGIN = 1e-7;

  private final Formulation formulation;
  private final Stages stages;
  private final Stages.Schedule schedule;

  /** Null until it is needed, as it never is on a device. */
  private Stages.@Nullable Stage present;

  public Minimisation(Formulation formulation) {
    this.formulation = formulation;
    stages = formulation.model().penalty().effective().stages(formulation.setup());
    schedule = stages.schedule();
  }

  private Stages.Stage stage() {
    if (present == null) {
      present = stages.first();
    }
    return present;
  }

  public Formulation formulation() {
    return formulation;
  }

  public Stages.Schedule schedule() {
    return schedule;
  }

  /** A binned result, or else the first view's measurements as the prior wants them. */
  public Field start() {
    return startAt(formulation.takeBinnedStart().orElseGet(this::softened));
  }

  private Volume softened() {
    Volume image = formulation.setup().measured();
    stages.soften(Field.of(image));
    return image;
  }

  /** An image on the grid, which it takes over, with any auxiliary fields at zero. */
  public Field startAt(Volume image) {
    Volume[] components = new Volume[formulation.needs().components()];
    Arrays.setAll(components, c -> c == 0 ? image : new Volume(image.shape()));
    Field start = Field.of(components);
    formulation.bounds().moveIntoDomain(start.slice(0, 1));
    return start;
  }

  /** Takes so many iterations from the start. */
  public Solution fromStart(int iterations) {
    return refine(start(), List.of(), iterations);
  }

  /** Takes so many iterations from a point, which it takes over. */
  public Solution refine(Field u, List<Field> dual, int iterations) {
    return solver(Method.FASTEST, u, dual).iterations(iterations).tolerance(0).solve();
  }

  /** A solver that starts from a point, which it takes over. */
  public Solver solver(Method method, Field u, List<Field> dual) {
    return Solver.of(problem(method))
        .algorithm(method.algorithm())
        .metric(method.metric())
        .unguarded()
        .startInPlace(() -> u, () -> dual);
  }

  /** The problem in the form that suits a method. */
  Problem problem(Method method) {
    return Balancing.problem(formulation, stage(), schedule.balance(), method);
  }

  /** See {@link DataTerm#strictness}. A prior's own data terms weigh all parts alike. */
  double strictness() {
    return stage().data().isEmpty() ? formulation.dataTerms().get(0).strictness() : 1;
  }

  /** Makes the prior again from a pilot result. */
  public void steer(Field pilot) {
    release();
    present = stages.after(pilot);
  }

  /** Ends the pilots. */
  void conclude() {
    present = stages.last(stage());
  }

  /**
   * Moves u into the bounds, which an iterate meets only in the limit. A prior that is infinite on
   * the lower bound gets a small margin, so that it stays finite.
   */
  Field makeFeasible(Field u) {
    Box bounds = formulation.bounds();
    double low = bounds.low();
    if (stage().shunsBackground()) {
      double margin = Math.max(LEAST_MARGIN, -MARGIN_PER_VIOLATION * u.component(0).min());
      low = Math.min(bounds.high(), margin);
    }
    new Box(low, bounds.high()).moveIntoDomain(u.slice(0, 1));
    return u;
  }

  /** Recycles the prior's fields, after which the problem has no prior. */
  public void release() {
    if (present != null) {
      present.fields().forEach(Field::recycle);
    }
    present = Stages.Stage.NONE;
  }
}
