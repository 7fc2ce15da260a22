package org.resolvent.restore.prior;

import java.util.List;
import org.resolvent.solver.Term;
import org.resolvent.tensor.Symmetric;

/**
 * The scene is u + G s: points s ≥ 0, each a narrow Gaussian G, on a smooth rest u ≥ 0. The prior
 * is ‖B ∇²u Bᵀ‖² / (2 w) + c s, on the unknowns (x, s). Pilots set B, w and c at each voxel, from
 * the noise, the PSF and the image nearby; once they are fixed, it is convex.
 */
public final class AdaptivePrior implements Prior {
  private static final List<Integer> PILOTS = List.of(11, 5);

  /** Where the result stops changing visibly. */
  private static final double TOLERANCE = 6e-3;

  private final Tuning tuning;

  public AdaptivePrior(Tuning tuning) {
    this.tuning = tuning;
  }

  /** The factor on differences along z, from a pixel's size over the z step. */
  public double aspect(double voxelAspect) {
    return tuning.power(voxelAspect, Knob.ASPECT_POWER);
  }

  @Override
  public Stages stages(PriorSetup setup) {
    return new AdaptiveStages(setup, tuning);
  }

  @Override
  public List<Term> terms(PriorSetup setup) {
    return stages(setup).first().terms();
  }

  @Override
  public List<Integer> pilotIterations(boolean blurred) {
    return PILOTS;
  }

  @Override
  public List<Integer> pilotIterationsWithoutHaze() {
    return List.of(5, 5);
  }

  /** Haze is what settles slowly. Without it, the picture gains about 0.1 dB from here on. */
  @Override
  public double toleranceWithoutHaze() {
    return 5 * TOLERANCE;
  }

  /** Bright tissue settles at once, and must not stop the run for dim spots beside it. */
  @Override
  public int fewestIterations() {
    return 24;
  }

  @Override
  public boolean settlesPilots() {
    return false;
  }

  @Override
  public boolean worksOnSpectra() {
    return true;
  }

  @Override
  public boolean mirrorsRim() {
    return true;
  }

  @Override
  public double tolerance() {
    return TOLERANCE;
  }

  @Override
  public double balance(PriorSetup setup) {
    return setup.curvature();
  }

  /** Beside the dual variables: B, the adjoint's buffer, w, c, G and the metric's coupling. */
  @Override
  public int dualComponents(int axes) {
    return 2 + 2 * Symmetric.components(axes) + 4;
  }

  @Override
  public int components(int axes) {
    return 2;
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
