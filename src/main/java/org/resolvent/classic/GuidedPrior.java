package org.resolvent.classic;

import static org.resolvent.estimation.prior.RoughnessPrior.intensityFactor;
import static org.resolvent.estimation.prior.RoughnessPrior.stiffness;
import static org.resolvent.estimation.prior.RoughnessPrior.withIntensity;

import java.util.List;
import org.resolvent.array.Volume;
import org.resolvent.estimation.prior.Penalty;
import org.resolvent.estimation.prior.PriorSetup;
import org.resolvent.estimation.prior.Stages;
import org.resolvent.operator.Differences;
import org.resolvent.operator.LinearOperator;
import org.resolvent.solver.Term;
import org.resolvent.tensor.SteeredHessian;
import org.resolvent.tensor.StructureTensor;
import org.resolvent.tensor.Symmetric;

/**
 * K ‖B ∇²x Bᵀ‖² / w for x ≥ 0, where a pilot result sets the directions B and the variance w, as
 * {@link Guide} says. The first pilot is plain roughness at the same weight, and the second the
 * result so far. Once they are fixed the prior is quadratic: it neither lifts the background nor
 * prefers facets.
 */
final class GuidedPrior extends PilotedPrior {
  /** The guided prior's delta, relative to the pilot's mean contrast. */
  private static final double GUIDED_THRESHOLD = 0.13;

  /** Its dual step over its weight, and its factor on roughness' a. */
  private static final double GUIDED_BALANCE = 0.4;

  private static final double GUIDED_INTENSITY_SHARE = 1;

  /** Below this stiffness that step rises, up to a factor. */
  private static final double WEAK_STIFFNESS = 2e-4;

  private static final double MOST_WEAKNESS = 4;

  /** K: how much stiffer than the pilot's prior this one is where the pilot is flat. */
  private static final double STIFFENING = 20;

  private static final List<Integer> PILOT_ITERATIONS = List.of(8, 6);

  @Override
  List<Integer> pilots(boolean blurred) {
    return PILOT_ITERATIONS;
  }

  @Override
  Stages.Stage after(PriorSetup setup, Volume pilot) {
    Differences d = setup.differences();
    double weight = STIFFENING * setup.weight(1);
    Guide guide = new Guide(setup, pilot, weight);
    double a = GUIDED_INTENSITY_SHARE * intensityFactor(setup);
    LinearOperator steered =
        new SteeredHessian(
            withIntensity(d, a, StructureTensor.centralHessian(d)),
            guide.factors(),
            d.axes().size());
    return Stages.Stage.of(
        List.of(
            Term.of(new BoundedSquares(weight, guide.variance()), steered)
                .balancedAt(balanceOverWeight(setup) * weight)),
        false);
  }

  /**
   * Far weaker than the data, the prior needs a larger step, or the iterates swing about the bound.
   */
  private static double balanceOverWeight(PriorSetup setup) {
    double weakness = Math.cbrt(WEAK_STIFFNESS / stiffness(setup));
    return GUIDED_BALANCE * Math.max(1, Math.min(MOST_WEAKNESS, weakness));
  }

  @Override
  public Penalty matching(Penalty penalty, PilotSummary pilot) {
    return super.matching(penalty, pilot).withDelta(GUIDED_THRESHOLD * pilot.contrast());
  }

  @Override
  public Padding padding() {
    return Padding.MIRRORED;
  }

  @Override
  public Needs needs(int axes) {
    // The factors of B and the adjoint's buffer are as large as the Hessian's dual variable.
    return new Needs(1, super.needs(axes).fields() + 2 * Symmetric.components(axes) + 1, true);
  }
}
