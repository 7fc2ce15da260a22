package org.resolvent.estimation.formulation;

import org.resolvent.array.Field;
import org.resolvent.array.Volume;
import org.resolvent.estimation.prior.RoughnessPrior;
import org.resolvent.function.ConvexFunction;
import org.resolvent.function.L1Norm;
import org.resolvent.function.LeastSquares;
import org.resolvent.function.SmoothFunction;
import org.resolvent.function.SquaredNorm;
import org.resolvent.function.VoxelFunction;
import org.resolvent.function.Weighted;
import org.resolvent.restore.NoiseModel;
import org.resolvent.solver.Term;

/** One view's D(H x, y), with the steps that suit it. */
public final class DataTerm {
  /** The mean intensity, in deviations of the darkest voxel's noise, that the tolerances suit. */
  private static final double USUAL_RANGE = 300;

  /** The least factor on the tolerance beyond that range, which bounds the time. */
  private static final double MOST_STRICTNESS = 0.05;

  private final Target target;

  DataTerm(Target target) {
    this.target = target;
  }

  /** That of D at the mean intensity. */
  public double curvature() {
    return target.curvature();
  }

  /**
   * The factor on the tolerance. Under photon noise, dim parts settle more slowly than the bright
   * ones that dominate the relative change, so that must also be small beside their noise.
   */
  public double strictness() {
    return target.detector().countsPhotons()
        ? Math.max(MOST_STRICTNESS, Math.min(1, USUAL_RANGE * target.leastNoise()))
        : 1;
  }

  /** Whether D is a multiple of a squared distance, and so can be the smooth h. */
  public boolean isQuadratic() {
    return target.detector().noise() == NoiseModel.GAUSSIAN && target.frames().isEmpty();
  }

  public SmoothFunction asSmooth() {
    return new LeastSquares(target.operator(), target.nearTarget(), target.curvature());
  }

  public Term asTerm(double sigma) {
    if (target.detector().countsPhotons()) {
      Term term = Term.of(pooled(target.divergence()), target.operator());
      return target.shift().map(term::shiftedBy).orElse(term).balancedAt(sigma, () -> steps(sigma));
    }
    double ofOneFrame = target.curvature() / target.frames().map(Volume::mean).orElse(1.0);
    ConvexFunction misfit =
        target.detector().noise() == NoiseModel.GAUSSIAN
            ? pooled(new SquaredNorm(ofOneFrame))
            : new L1Norm(Math.sqrt(ofOneFrame));
    return Term.of(misfit, target.operator()).shiftedBy(target.nearTarget()).balancedAt(sigma);
  }

  /** For each voxel, in proportion to the divergence's curvature. */
  private Volume steps(double sigma) {
    double mean = Math.max(target.counts().mean(), Float.MIN_NORMAL);
    double least = RoughnessPrior.DARK_STEP_FLOOR;
    Volume steps =
        target
            .counts()
            .copy()
            .replace(count -> sigma * (1 + least) * mean / (count + least * mean));
    target.frames().ifPresent(frames -> Field.of(steps).multiply(frames).scale(1 / frames.mean()));
    return steps;
  }

  /** Σ ω_s D(m, y_s) is (Σ ω_s) D(m, the weighted mean of y_s), but for a constant. */
  private VoxelFunction pooled(VoxelFunction misfit) {
    return target
        .frames()
        .<VoxelFunction>map(frames -> new Weighted(misfit, frames))
        .orElse(misfit);
  }
}
