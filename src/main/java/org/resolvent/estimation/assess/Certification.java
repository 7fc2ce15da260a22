package org.resolvent.estimation.assess;

import org.resolvent.array.Volume;
import org.resolvent.estimation.formulation.Formulation;
import org.resolvent.estimation.run.Control;
import org.resolvent.function.Box;
import org.resolvent.measurement.Units;
import org.resolvent.solver.Certificate;
import org.resolvent.solver.Objective;
import org.resolvent.solver.Solution;

/** The certificate of a restoration, with its bounds in the image's units. */
public final class Certification {
  private Certification() {}

  /** Certifies a feasible solution, if need be among those up to twice as far from the base. */
  public static Certificate of(Formulation formulation, Control control, Solution solution) {
    return control.wantsGap()
        ? withGap(formulation, solution)
        : withoutGap(Objective.at(solution.problem(), solution.primal()));
  }

  private static Certificate withGap(Formulation formulation, Solution solution) {
    Box bounds = formulation.bounds();
    Units units = formulation.units();
    Volume image = solution.primal().component(0);
    double reach = 2 * Math.max(1, Math.max(image.max(), -image.min()));
    Box within =
        solution.primal().space().components() > 1
            ? new Box(-reach, reach)
            : new Box(Math.max(bounds.low(), -reach), Math.min(bounds.high(), reach));
    Certificate found =
        Certificate.of(solution.problem(), solution.primal(), solution.dual(), within);
    if (found.gap() > found.objective()) {
      return withoutGap(found.objective());
    }
    return new Certificate(
        found.objective(),
        found.gap(),
        found.basis(),
        new Box(units.toImage(found.bounds().low()), units.toImage(found.bounds().high())),
        found.doubt());
  }

  /** No term is negative, so a gap as large as the objective would say nothing. */
  public static Certificate withoutGap(double objective) {
    return new Certificate(
        objective,
        Double.NaN,
        Certificate.Basis.PLAIN,
        new Box(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
  }
}
