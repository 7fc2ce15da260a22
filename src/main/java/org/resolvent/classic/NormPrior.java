package org.resolvent.classic;

import java.util.List;
import org.resolvent.array.Space;
import org.resolvent.estimation.prior.Penalty;
import org.resolvent.estimation.prior.PriorSetup;
import org.resolvent.estimation.prior.Stages;
import org.resolvent.function.ConvexFunction;
import org.resolvent.function.Huber;
import org.resolvent.function.L12Norm;
import org.resolvent.function.L1Norm;
import org.resolvent.function.SquaredNorm;
import org.resolvent.operator.Differences;
import org.resolvent.operator.Identity;
import org.resolvent.solver.Term;

/** The priors that are a function of the norm of the gradient or of the Hessian. */
enum NormPrior implements ClassicPrior {
  TV,
  HUBER,
  HESSIAN,
  SPARSE_HESSIAN,
  TIKHONOV;

  /** A result's typical ‖∇x‖ and ‖∇²x‖ over the image's ‖∇x‖, which set the norms' dual steps. */
  private static final double SHARPENED_SLOPE = 1.5;

  private static final double BEND_PER_SLOPE = 0.7;

  /** Huber's delta over the pilot's slope: only the flattest parts are smoothed quadratically. */
  private static final double HUBER_THRESHOLD = 0.2;

  @Override
  public Stages stages(PriorSetup setup) {
    return new Stages.Fixed(terms(setup), balance(setup));
  }

  private List<Term> terms(PriorSetup setup) {
    Differences differences = setup.differences();
    ConvexFunction function =
        switch (this) {
          case TV, HESSIAN, SPARSE_HESSIAN -> new L12Norm(setup.weight(1));
          case HUBER -> new Huber(setup.weight(1), setup.delta());
          case TIKHONOV -> new SquaredNorm(setup.weight(2));
        };
    Term main =
        Term.of(function, secondOrder() ? differences.hessian() : differences.gradient())
            .balancedAt(balance(setup));
    if (this != SPARSE_HESSIAN) {
      return List.of(main);
    }
    double weight = setup.weight(1) * setup.penalty().sparsity();
    Term sparsity = Term.of(new L1Norm(weight), new Identity(Space.of(differences.shape())));
    return weight > 0 ? List.of(main, sparsity.balancedAt(weight)) : List.of(main);
  }

  /** ‖v‖ is the weight wherever L x is not zero, so σ is the weight over a typical ‖L x‖. */
  double balance(PriorSetup setup) {
    double typical = (secondOrder() ? BEND_PER_SLOPE : SHARPENED_SLOPE) * setup.slope();
    return switch (this) {
      case TV, HESSIAN, SPARSE_HESSIAN -> setup.weight(1) / typical;
      case HUBER -> setup.weight(1) / Math.max(typical, setup.delta());
      case TIKHONOV -> setup.weight(2);
    };
  }

  @Override
  public Needs needs(int axes) {
    int main = secondOrder() ? axes * (axes + 1) / 2 : axes;
    return new Needs(1, main + (this == SPARSE_HESSIAN ? 1 : 0), false);
  }

  private boolean secondOrder() {
    return this == HESSIAN || this == SPARSE_HESSIAN;
  }

  /** Equates ⟨x, ∂R(x)⟩ at the pilot with that of roughness' Hessian part, twice its penalty. */
  @Override
  public Penalty matching(Penalty penalty, PilotSummary pilot) {
    double force = 2 * pilot.penalty();
    return switch (this) {
      case TV -> penalty.withWeight(2 * force / pilot.slope());
      case HUBER -> TV.matching(penalty, pilot).withDelta(HUBER_THRESHOLD * pilot.slope());
      case HESSIAN, SPARSE_HESSIAN -> penalty.withWeight(force / pilot.bend());
      case TIKHONOV -> penalty.withWeight(force / (pilot.slope() * pilot.slope()));
    };
  }
}
