package org.resolvent.restore.prior;

import java.util.List;
import org.resolvent.restore.network.Network;
import org.resolvent.solver.Term;

/**
 * The scene above the background minimises, over x ≥ 0,
 *
 * <pre>
 * ½ Σ a (H x − y)² + ½ Σ w₀ (c₀ x)² + ½ Σ_j Σ w_j (c_j d_j x)²
 * </pre>
 *
 * for eight fixed differences d_j. After each pilot a fitted {@link Network} sets the weights a and
 * w at each voxel. It draws no pixel, and once they are set the problem is convex.
 */
public final class AdaptivePrior implements Prior {
  /** The change of a result that the fitted number of iterations has settled. */
  private static final double TOLERANCE = 0.2;

  /** The step of an upper bound stays small beside the data's, which is 1. */
  private static final double BALANCE = 0.1;

  @Override
  public Stages stages(PriorSetup setup) {
    return new Rounds(setup);
  }

  @Override
  public List<Term> terms(PriorSetup setup) {
    return stages(setup).first().terms();
  }

  @Override
  public boolean isFitted() {
    return true;
  }

  @Override
  public double tolerance() {
    return TOLERANCE;
  }

  @Override
  public double balance(PriorSetup setup) {
    return BALANCE;
  }

  /** Beside the nine dual variables: all weights, and the data's light. */
  @Override
  public int dualComponents(int axes) {
    return 9 + Network.OUTPUTS + 1;
  }

  @Override
  public boolean reachesBoundWithPilot() {
    return true;
  }

  @Override
  public boolean boundsBelow() {
    return true;
  }
}
