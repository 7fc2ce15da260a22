package org.resolvent.restore.prior;

import java.util.List;
import org.resolvent.array.Field;
import org.resolvent.array.Volume;
import org.resolvent.function.Perspective;
import org.resolvent.operator.Differences;
import org.resolvent.operator.LinearOperator;
import org.resolvent.restore.model.Penalty;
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
public final class SteeredPrior extends RoughnessPrior {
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
  public List<Integer> pilotIterations(boolean blurred) {

    // Without blur a second pilot has already fitted some of the noise, and would steer by it.
    return blurred ? List.of(8, 6) : List.of(14);
  }

  @Override
  public List<Term> terms(PriorSetup setup, Volume pilot) {
    Differences d = setup.differences();
    Field factors = new StructureTensor(d, pilot).factorise(setup.delta(), DARK_LEVEL);
    double a = STEERED_INTENSITY_SHARE * intensityFactor(setup);
    LinearOperator steered =
        new SteeredHessian(
            withIntensity(d, a, StructureTensor.centralHessian(d)), factors, d.axes().size());
    return List.of(
        Term.of(new Perspective(a * STIFFENING * setup.weight(1)), steered)
            .balancedAt(STEERED_BALANCE * setup.weight(1)));
  }

  @Override
  public Penalty matching(Penalty penalty, PilotSummary pilot) {
    return super.matching(penalty, pilot).withDelta(STEERED_THRESHOLD * pilot.contrast());
  }

  @Override
  public int dualComponents(int axes) {
    // The factors of B and the adjoint's buffer are as large as the Hessian's dual variable.
    return super.dualComponents(axes) + 2 * Symmetric.components(axes);
  }
}
