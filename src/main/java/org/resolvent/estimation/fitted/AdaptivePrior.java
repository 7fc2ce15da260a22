package org.resolvent.estimation.fitted;

import java.util.List;
import org.resolvent.estimation.network.Layers;
import org.resolvent.estimation.network.Network;
import org.resolvent.estimation.prior.Prior;
import org.resolvent.estimation.prior.PriorSetup;
import org.resolvent.estimation.prior.Stages;

/**
 * The scene above the background minimises, over x ≥ 0,
 *
 * <pre>
 * ½ Σ a (H x − y)² + ½ Σ w₀ (c₀ x)² + ½ Σ_j Σ w_j (c_j d_j x)²
 * </pre>
 *
 * for eight fixed differences d_j. After each pilot a fitted {@link Network} sets the weights a and
 * w at each voxel. It draws no pixel, and once they are set the problem is convex.
 *
 * @param spectrum that of the channel's noise
 */
public record AdaptivePrior(List<Double> spectrum) implements Prior {
  /** The change of a result that the fitted number of iterations has settled. */
  private static final double TOLERANCE = 0.04;

  /** The network's levels, less the idle solver's. */
  private static final int WHILE_WEIGHING = 4;

  /** Its stand-in's curvature over the data's, at a weight of 1. */
  private static final double STIFFNESS = 0.01;

  @Override
  public Padding padding() {
    return Padding.FOR_WRAPPING;
  }

  /** Beside the nine dual variables: all weights, and the data's light. */
  @Override
  public Needs needs(int axes) {
    return new Needs(1, 9 + Layers.OUTPUTS + 1 + WHILE_WEIGHING, true);
  }

  @Override
  public double tolerance() {
    return TOLERANCE;
  }

  @Override
  public double asRoughness(double weight, double even) {
    return weight * STIFFNESS * even;
  }

  @Override
  public Stages stages(PriorSetup setup) {
    return new Rounds(new Course(setup, this));
  }
}
