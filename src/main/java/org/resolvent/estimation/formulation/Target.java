package org.resolvent.estimation.formulation;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.resolvent.array.Field;
import org.resolvent.array.Volume;
import org.resolvent.blocks.Planes;
import org.resolvent.core.Lazy;
import org.resolvent.estimation.prior.Sensor;
import org.resolvent.function.KullbackLeibler;
import org.resolvent.function.VoxelFunction;
import org.resolvent.measurement.Detector;
import org.resolvent.measurement.Response;
import org.resolvent.measurement.Units;
import org.resolvent.measurement.blur.Core;
import org.resolvent.measurement.view.Gaps;
import org.resolvent.measurement.view.Pool;
import org.resolvent.measurement.view.View;
import org.resolvent.operator.Diagonal;
import org.resolvent.operator.LinearOperator;
import org.resolvent.restore.NoiseModel;
import org.resolvent.solver.RichardsonLucy;

/** One view's measurements in the solver's units, and what a scene predicts of them. */
final class Target {
  /** From so many scales of the noise on, a voxel is an impulse. */
  private static final double IMPULSE_DEVIATIONS = 4;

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

  private final Lazy<Field> light = new Lazy<>(this::light);

  /**
   * {@code base} is the view's intensity for u = 0, and {@code seen} maps u to the view's window.
   */
  Target(
      View view,
      Response response,
      double base,
      Units units,
      LinearOperator seen,
      @Nullable Volume farLight) {
    detector = response.detector();
    this.seen = seen;
    core = view.core();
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
  Field nearTarget() {
    return far == null ? target : target.copy().add(1, far);
  }

  /** What the operator is to give. */
  private Field light() {
    Field near = flatTarget().copy();
    near.component(0).affine(1, -floor);
    return observed((far == null ? near : near.add(1, far)).component(0), mask);
  }

  /** The curvature of D at the mean intensity. */
  double curvature() {
    return 1 / meanLevel;
  }

  /** The measurements in the solver's units, with gaps and impulses filled. */
  Volume measured() {
    Volume filled = Gaps.fill(new View(flatTarget().component(0), null, mask)).affine(1, -floor);
    return detector.noise() == NoiseModel.IMPULSE ? Gaps.median(filled) : filled;
  }

  /** For H's kernel. */
  Sensor sensor(Volume psf) {
    return new Sensor(
        psf,
        core,
        seen,
        light,
        Optional.ofNullable(far),
        Optional.ofNullable(mask),
        new Lazy<>(
            () ->
                detector.noise() == NoiseModel.IMPULSE
                    ? Optional.of(calm())
                    : Optional.ofNullable(mask)),
        frames(),
        scaled,
        curvature(),
        this::measured);
  }

  /** 1 for each observed voxel that lies near the median of its neighbours. */
  private Volume calm() {
    double most = IMPULSE_DEVIATIONS * scaled.sigma();
    Volume apart = Field.of(measured()).add(-1, target).component(0);
    return observed(apart.replace(step -> Math.abs(step) > most ? 0 : 1), mask).component(0);
  }

  /** H x in the view's units, at unobserved voxels too. */
  Volume prediction(Field u) {
    return withFar(seen.apply(u)).component(0).affine(scale, base);
  }

  Detector detector() {
    return detector;
  }

  /** H, and then the mask. */
  LinearOperator operator() {
    return operator;
  }

  /** For photon noise: the counts y, in the solver's units. */
  Volume counts() {
    return target.component(0);
  }

  /** Their divergence from H u less the {@link #shift}. */
  VoxelFunction divergence() {
    return new KullbackLeibler(counts(), floor, scale / detector.gain());
  }

  /** The same for multiplicative steps. */
  RichardsonLucy.Counts asCounts() {
    Field known = Field.of(new Volume(counts().shape()).fill((float) floor));
    shift().ifPresent(shift -> known.add(-1, shift));
    Volume weights =
        frames().map(Volume::copy).orElseGet(() -> new Volume(counts().shape()).fill(1));
    return new RichardsonLucy.Counts(
        operator, counts(), known.component(0), weights.affine(scale / detector.gain(), 0));
  }

  Optional<Field> shift() {
    return Optional.ofNullable(far == null ? shading : far);
  }

  /** For each voxel, how many frames it is the mean of. */
  Optional<Volume> frames() {
    return Optional.ofNullable(pool).map(Pool::frames);
  }

  /** The noise of the darkest voxel, relative to the mean intensity. */
  double leastNoise() {
    return Math.sqrt(detector.variance(base + scale * measured().useUp(Volume::min))) / scale;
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
    return missed(withFar(operator.apply(u))).affine(scale, -scale * floor);
  }

  /** The view's own frame less a prediction, which this overwrites. */
  private Volume missed(Field prediction) {
    prediction.combine(-1, 1, flatTarget());
    return (pool == null ? prediction : prediction.add(1, Field.of(pool.surplus()))).component(0);
  }

  /** Recycles the measurements, after which nothing more can be asked. */
  void release() {
    target.recycle();
    light.ifKnown().ifPresent(Field::recycle);
    shift().ifPresent(Field::recycle);
  }
}
