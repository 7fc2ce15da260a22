package org.resolvent.estimation.run;

import java.util.List;
import org.resolvent.array.Space;
import org.resolvent.estimation.formulation.DataTerm;
import org.resolvent.estimation.formulation.Formulation;
import org.resolvent.estimation.prior.Stages;
import org.resolvent.function.Box;
import org.resolvent.operator.Boundary;
import org.resolvent.operator.Identity;
import org.resolvent.operator.LinearOperator;
import org.resolvent.operator.Stencil;
import org.resolvent.operator.Tap;
import org.resolvent.solver.Algorithm;
import org.resolvent.solver.MetricKind;
import org.resolvent.solver.Problem;
import org.resolvent.solver.Term;

/** Adds up the terms of a {@link Formulation}, with dual steps in proportion to the prior's. */
final class Balancing {
  /** A data term's dual step, relative to its curvature at the mean intensity. */
  private static final double DATA_BALANCE = 0.2;

  /** With blur, the data's step may exceed the prior's by this factor, since H damps it. */
  private static final double BLURRED_IMBALANCE = 1000;

  /** The bounds' dual step, relative to the least of the others: they hold in few voxels. */
  private static final double BOUND_BALANCE = 0.05;

  private Balancing() {}

  /** How far a data term's dual step may exceed the prior's. */
  private static double imbalance(Formulation formulation) {
    // In a gap only the prior moves x, and a much larger step of the data would hold it back.
    boolean gaps = formulation.setup().sensors().stream().allMatch(view -> view.mask().isPresent());
    return formulation.setup().isBlurred()
        ? BLURRED_IMBALANCE
        : gaps ? 1 : Double.POSITIVE_INFINITY;
  }

  static Problem problem(
      Formulation formulation, Stages.Stage stage, double priorBalance, Method method) {
    Space space = new Space(formulation.grid().shape(), formulation.needs().components());
    Box bounds = formulation.bounds();
    Problem sum = Problem.on(space);
    double least = priorBalance;
    for (DataTerm term : stage.data().isEmpty() ? formulation.dataTerms() : List.<DataTerm>of()) {
      double sigma =
          Math.min(DATA_BALANCE * term.curvature(), imbalance(formulation) * priorBalance);
      least = Math.min(least, sigma);
      // As h, a term takes steps of its full curvature, which would swamp a much weaker prior.
      boolean smooth =
          term.isQuadratic()
              && method.algorithm() == Algorithm.LORIS_VERHOEVEN
              && sigma > DATA_BALANCE / 2 * term.curvature();
      sum = smooth ? sum.plus(term.asSmooth()) : sum.plus(term.asTerm(sigma));
    }
    for (Term term : stage.data()) {
      sum = sum.plus(term);
    }
    for (Term term : stage.terms()) {
      sum = sum.plus(term);
    }
    boolean lowerBoundNeeded = Double.isFinite(bounds.low()) && !formulation.needs().boundsBelow();
    if (!lowerBoundNeeded && Double.isInfinite(bounds.high())) {
      return sum;
    }
    if (space.components() == 1
        && method.algorithm() == Algorithm.CONDAT_VU
        && method.metric() != MetricKind.FOURIER) {
      return sum.withF(bounds);
    }
    LinearOperator image =
        space.components() == 1
            ? new Identity(space)
            : new Stencil(space, List.of(Tap.identity(0)), Boundary.PERIODIC);
    return sum.plus(Term.of(bounds, image).balancedAt(BOUND_BALANCE * least));
  }
}
