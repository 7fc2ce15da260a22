package org.resolvent.restore.formulation;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.resolvent.array.Field;
import org.resolvent.array.Volume;
import org.resolvent.function.ConvexFunction;
import org.resolvent.function.KullbackLeibler;
import org.resolvent.function.L1Norm;
import org.resolvent.function.LeastSquares;
import org.resolvent.function.SmoothFunction;
import org.resolvent.function.SquaredNorm;
import org.resolvent.function.VoxelFunction;
import org.resolvent.function.Weighted;
import org.resolvent.operator.Diagonal;
import org.resolvent.operator.LinearOperator;
import org.resolvent.restore.NoiseModel;
import org.resolvent.restore.model.Detector;
import org.resolvent.restore.model.Response;
import org.resolvent.restore.model.Units;
import org.resolvent.restore.prior.Evidence;
import org.resolvent.restore.prior.PriorTuning;
import org.resolvent.restore.view.Core;
import org.resolvent.restore.view.Gaps;
import org.resolvent.restore.view.Planes;
import org.resolvent.restore.view.Pool;
import org.resolvent.restore.view.View;
import org.resolvent.solver.Term;

/** One view's D(H x, y) in the solver's units. */
final class DataTerm {

  private final Detector detector;
  private final LinearOperator seen;
  private final LinearOperator operator;
  private final double base;
  private final @Nullable Volume mask;

  /** The view's intensity per unit of the solver's. */
  private final double scale;

  /** With photon noise, the counts that an empty scene gives; else 0. */
  private final double floor;

  /**
   * The measurements plus the floor and any shading. Where unobserved it is the floor, which makes
   * D vanish.
   */
  private final Field target;

  /**
   * Minus the shading, which photon noise has to count although the view is without it; or null.
   */
  private final @Nullable Field shading;

  /**
   * Minus the light of the PSF's tail, if {@link #seen} is only its core. A view with haze has no
   * shading.
   */
  private final @Nullable Field far;

  /** In the solver's units; null for a single frame. */
  private final @Nullable Pool pool;

  private final double meanLevel;
  private final Core core;

  /** The detector in the solver's units, with the shading's mean. */
  private final Detector scaled;

  /**
   * {@code base} is the view's intensity for u = 0, and {@code seen} maps u to the view's window.
   */
  DataTerm(
      View view,
      Response response,
      double base,
      Units units,
      LinearOperator seen,
      @Nullable Volume farLight) {
    detector = response.detector();
    this.seen = seen;
    core = Core.of(view);
    this.base = base;
    mask = view.mask();
    operator = mask == null ? seen : new Diagonal(mask).after(seen);
    scale = units.scale() * response.brightness();
    scaled = detector.in(new Units(base + view.meanShading(), scale));
    floor = detector.countsPhotons() ? (base - detector.darkLevel()) / scale : 0;
    Volume values = view.data().copy().affine(1, -base).affine(1 / scale, 0);
    Volume shading = detector.countsPhotons() ? view.shading() : null;
    target = observed(Planes.add(values, 1 / scale, shading), mask);
    this.shading =
        shading == null
            ? null
            : observed(Planes.add(new Volume(view.shape()), -1 / scale, shading), mask);
    far = farLight == null ? null : observed(farLight.affine(-1 / scale, 0), mask);
    if (detector.countsPhotons()) {
      values.affine(1, floor).replace(count -> Math.max(0, count));
    }
    pool = view.pool();
    if (pool != null) {
      observed(pool.surplus().affine(1 / scale, 0), mask);
    }
    meanLevel =
        detector.variance(view.recordedMean())
            / (scale * scale)
            / (pool == null ? 1 : pool.frames().mean());
  }

  private static Field observed(Volume values, @Nullable Volume mask) {
    return mask == null ? Field.of(values) : Field.of(values).multiply(mask);
  }

  /** The target without the shading. */
  private Field flatTarget() {
    return shading == null ? target : target.copy().add(1, shading);
  }

  /** Adds the far light to what the operator gave. */
  private Field withFar(Field near) {
    return far == null ? near : near.add(-1, far);
  }

  /** What the operator is to give, under noise that does not depend on the level. */
  private Field nearTarget() {
    return far == null ? target : target.copy().add(1, far);
  }

  /** The curvature of D at the mean intensity. */
  double curvature() {
    return 1 / meanLevel;
  }

  /**
   * The factor on the tolerance. Under photon noise, dim parts settle more slowly than the bright
   * ones that dominate the relative change, so that must also be small beside their noise.
   */
  double strictness() {
    if (!detector.countsPhotons()) {
      return 1;
    }
    double darkest = base + scale * measured().min();
    return Math.max(
        FormulationTuning.MOST_STRICTNESS,
        Math.min(1, FormulationTuning.USUAL_RANGE * Math.sqrt(detector.variance(darkest)) / scale));
  }

  /** Whether D is a multiple of a squared distance, and so can be the smooth h. */
  boolean isQuadratic() {
    return detector.noise() == NoiseModel.GAUSSIAN && pool == null;
  }

  SmoothFunction asSmooth() {
    return new LeastSquares(operator, nearTarget(), curvature());
  }

  Term asTerm(double sigma) {
    if (detector.countsPhotons()) {
      Volume counts = target.component(0);
      Term term =
          Term.of(pooled(new KullbackLeibler(counts, floor, scale / detector.gain())), operator);
      Field shift = far == null ? shading : far;
      return (shift == null ? term : term.shiftedBy(shift))
          .balancedAt(
              sigma,
              () -> {
                double mean = Math.max(counts.mean(), Float.MIN_NORMAL);
                double least = PriorTuning.DARK_STEP_FLOOR;
                Volume steps =
                    counts
                        .copy()
                        .replace(count -> sigma * (1 + least) * mean / (count + least * mean));
                return pool == null
                    ? steps
                    : Field.of(steps)
                        .multiply(pool.frames())
                        .scale(1 / pool.frames().mean())
                        .component(0);
              });
    }
    double ofOneFrame = curvature() / (pool == null ? 1 : pool.frames().mean());
    ConvexFunction misfit =
        detector.noise() == NoiseModel.GAUSSIAN
            ? pooled(new SquaredNorm(ofOneFrame))
            : new L1Norm(Math.sqrt(ofOneFrame));
    return Term.of(misfit, operator).shiftedBy(nearTarget()).balancedAt(sigma);
  }

  /** Σ ω_s D(m, y_s) is (Σ ω_s) D(m, the weighted mean of y_s), but for a constant. */
  private VoxelFunction pooled(VoxelFunction misfit) {
    return pool == null ? misfit : new Weighted(misfit, pool.frames());
  }

  /** The measurements in the solver's units, with gaps and impulses filled. */
  Volume measured() {
    Volume filled = Gaps.fill(new View(flatTarget().component(0), null, mask)).affine(1, -floor);
    return detector.noise() == NoiseModel.IMPULSE ? Gaps.median(filled) : filled;
  }

  /** On the blocks of a core, with a way from the view's window to the grid. */
  Evidence evidence(Core on, UnaryOperator<Volume> onGrid) {
    Evidence ofOneFrame =
        Evidence.of(
            onGrid.apply(measured()),
            mask == null ? null : onGrid.apply(mask),
            on,
            scaled::variance);
    return pool == null ? ofOneFrame : ofOneFrame.overFrames(onGrid.apply(pool.frames()));
  }

  /** H x in the view's units, at unobserved voxels too. */
  Volume prediction(Field u) {
    return withFar(seen.apply(u)).component(0).affine(scale, base);
  }

  Core core() {
    return core;
  }

  /** With a way from what this term sees to the image's window. */
  Fit fit(Field u, UnaryOperator<Volume> inWindow) {
    Field prediction = withFar(operator.apply(u));
    Volume residual = missed(prediction.copy()).affine(1, -floor);
    return new Fit(
        inWindow.apply(residual),
        inWindow.apply(prediction.component(0)),
        mask == null ? null : inWindow.apply(mask),
        scaled,
        core);
  }

  /** y − H x in the view's units. */
  Volume residual(Field u) {
    Volume residual = missed(withFar(operator.apply(u)));
    return residual.affine(scale, -scale * floor);
  }

  /** The view's own frame less a prediction, which this overwrites. */
  private Volume missed(Field prediction) {
    prediction.combine(-1, 1, flatTarget());
    return (pool == null ? prediction : prediction.add(1, Field.of(pool.surplus()))).component(0);
  }
}
