package org.resolvent.classic;

import static org.resolvent.estimation.prior.RoughnessPrior.intensityFactor;
import static org.resolvent.estimation.prior.RoughnessPrior.withIntensity;

import java.util.List;
import org.resolvent.array.Field;
import org.resolvent.array.Volume;
import org.resolvent.estimation.prior.Penalty;
import org.resolvent.estimation.prior.PriorSetup;
import org.resolvent.estimation.prior.Stages;
import org.resolvent.function.Perspective;
import org.resolvent.operator.Differences;
import org.resolvent.operator.LinearOperator;
import org.resolvent.solver.Term;
import org.resolvent.tensor.SteeredHessian;
import org.resolvent.tensor.StructureTensor;
import org.resolvent.tensor.Symmetric;

/**
 * Roughness that is strong along fibres, membranes and edges and weak across them: K ‖B ∇²x Bᵀ‖² /
 * x, with Bᵀ B = (I + J / (δ (p + c δ)))⁻¹ from the {@link StructureTensor} J of a pilot result p.
 * The first pilot is plain roughness at the same weight, and a later one the result so far. Once B
 * is fixed the prior is convex.
 */
final class SteeredPrior extends PilotedPrior {
  /** The steered prior's delta before the search, relative to the pilot's mean contrast. */
  private static final double STEERED_THRESHOLD = 0.22;

  /**
   * Its dual step over the weight, and its factor on roughness' a: the fastest for its stiffening.
   */
  private static final double STEERED_BALANCE = 6;

  private static final double STEERED_INTENSITY_SHARE = 0.6;

  /** K: how much stiffer than the pilot's prior this one is where the pilot is flat. */
  private static final double STIFFENING = 8;

  /** c: in parts darker than c δ, structure is judged against δ rather than the intensity. */
  private static final double DARK_LEVEL = 15;

  @Override
  List<Integer> pilots(boolean blurred) {

    // Without blur a second pilot has already fitted some of the noise, and would steer by it.
    return blurred ? List.of(8, 6) : List.of(14);
  }

  @Override
  Stages.Stage after(PriorSetup setup, Volume pilot) {
    Differences d = setup.differences();
    Field factors = new StructureTensor(d, pilot).factorise(setup.delta(), DARK_LEVEL);
    double a = STEERED_INTENSITY_SHARE * intensityFactor(setup);
    LinearOperator steered =
        new SteeredHessian(
            withIntensity(d, a, StructureTensor.centralHessian(d)), factors, d.axes().size());
    return Stages.Stage.of(
        List.of(
            Term.of(new Perspective(a * STIFFENING * setup.weight(1)), steered)
                .balancedAt(STEERED_BALANCE * setup.weight(1))),
        true);
  }

  @Override
  public Penalty matching(Penalty penalty, PilotSummary pilot) {
    return super.matching(penalty, pilot).withDelta(STEERED_THRESHOLD * pilot.contrast());
  }

  @Override
  public Needs needs(int axes) {
    // The factors of B and the adjoint's buffer are as large as the Hessian's dual variable.
    return new Needs(1, super.needs(axes).fields() + 2 * Symmetric.components(axes), true);
  }
}
