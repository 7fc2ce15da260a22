package org.resolvent.solver;

import java.util.ArrayList;
import java.util.List;
import org.resolvent.array.Field;
import org.resolvent.array.Volume;
import org.resolvent.core.BadInputException;
import org.resolvent.operator.LinearOperator;

/**
 * Pock and Chambolle's diagonal steps for their α = 1: τ_k = 1 / Σ_j |L_jk| and σ_j = 1 / Σ_k
 * |L_jk|, over the stacked L. They give ‖√Ũ L √U‖ ≤ 1 without knowing any norm.
 */
final class AbsoluteSums {
  /** Makes the inequality strict, as Proposition 4.2 wants it. */
  private static final double SAFETY = 0.99;

  /** A sum below this share of the largest may be the rounding error of an FFT. */
  private static final double FLOOR = 1e-4;

  private AbsoluteSums() {}

  static Steps steps(Problem problem) {
    Field ones = new Field(problem.space()).fill(1);
    Field columns = new Field(problem.space());
    List<Metric> dual = new ArrayList<>();
    for (Term term : problem.terms()) {
      LinearOperator absolute =
          term.operator()
              .absolute()
              .orElseThrow(
                  () ->
                      new BadInputException(
                          "Diagonal preconditioning needs the absolute entries of L"
                              + (dual.size() + 1)
                              + ": give that operator an absolute() method."));
      absolute.addAdjoint(new Field(absolute.range()).fill(1), columns);
      dual.add(
          inverse(
              absolute.apply(ones), 1, MetricProx.exists(term.function(), MetricKind.DIAGONAL)));
    }
    return new Steps(inverse(columns, SAFETY, true), dual, 1);
  }

  /** Coordinates that must share a step, within a voxel or overall, take the shortest. */
  private static Metric inverse(Field sums, double factor, boolean perVoxel) {
    Volume shared = Majorant.largestComponent(sums);
    double largest = BadInputException.requirePositive("The largest entry of L", shared.max());
    return perVoxel
        ? new Metric.PerVoxel(shared.replace(sum -> factor / Math.max(sum, FLOOR * largest)))
        : new Metric.Scalar(factor / largest);
  }
}
