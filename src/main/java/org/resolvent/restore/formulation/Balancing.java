package org.resolvent.restore.formulation;

import java.util.List;
import org.resolvent.array.Space;
import org.resolvent.function.Box;
import org.resolvent.operator.Boundary;
import org.resolvent.operator.Identity;
import org.resolvent.operator.LinearOperator;
import org.resolvent.operator.Stencil;
import org.resolvent.operator.Tap;
import org.resolvent.restore.model.Method;
import org.resolvent.restore.prior.Prior;
import org.resolvent.restore.prior.Stages;
import org.resolvent.restore.view.View;
import org.resolvent.solver.Algorithm;
import org.resolvent.solver.MetricKind;
import org.resolvent.solver.Problem;
import org.resolvent.solver.Term;

/**
 * Adds up the terms of a {@link Formulation}, with dual steps in proportion to the prior's.
 *
 * @param priorBalance the prior's dual step
 * @param imbalance how far a data term's may exceed it
 */
record Balancing(Prior prior, double priorBalance, double imbalance) {
  /** A data term's dual step, relative to its curvature at the mean intensity. */
  private static final double DATA_BALANCE = 0.2;

  /** With blur, the data's step may exceed the prior's by this factor, since H damps it. */
  private static final double BLURRED_IMBALANCE = 1000;

  /** The bounds' dual step, relative to the least of the others: they hold in few voxels. */
  private static final double BOUND_BALANCE = 0.05;

  static Balancing of(List<View> views, Prior prior, double priorBalance) {
    boolean blurred = views.stream().anyMatch(view -> view.psf() != null);
    // In a gap only the prior moves x, and a much larger step of the data would hold it back.
    boolean gaps = views.stream().allMatch(view -> view.mask() != null);
    return new Balancing(
        prior, priorBalance, blurred ? BLURRED_IMBALANCE : gaps ? 1 : Double.POSITIVE_INFINITY);
  }

  Problem problem(Space space, List<Target> data, Stages.Stage stage, Box bounds, Method method) {
    Problem sum = Problem.on(space);
    double least = priorBalance;
    for (Target target : stage.data().isEmpty() ? data : List.<Target>of()) {
      DataTerm term = new DataTerm(target);
      double sigma = Math.min(DATA_BALANCE * target.curvature(), imbalance * priorBalance);
      least = Math.min(least, sigma);
      // As h, a term takes steps of its full curvature, which would swamp a much weaker prior.
      boolean smooth =
          term.isQuadratic()
              && method.algorithm() == Algorithm.LORIS_VERHOEVEN
              && sigma > DATA_BALANCE / 2 * target.curvature();
      sum = smooth ? sum.plus(term.asSmooth()) : sum.plus(term.asTerm(sigma));
    }
    for (Term term : stage.data()) {
      sum = sum.plus(term);
    }
    for (Term term : stage.terms()) {
      sum = sum.plus(term);
    }
    boolean lowerBoundNeeded = Double.isFinite(bounds.low()) && !prior.boundsBelow();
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
