package org.resolvent.function;

import org.resolvent.array.Field;
import org.resolvent.array.Lanes;
import org.resolvent.array.Parallel;
import org.resolvent.array.Strip;
import org.resolvent.core.Internal;

/**
 * A sum over the voxels of a function of each voxel's components. Its prox exists in every metric
 * that is diagonal per voxel, and the solver fuses it with the operator, strip by strip.
 */
public abstract class VoxelFunction implements ConvexFunction {
  /** Rounding may leave a projected point outside its set by this fraction. */
  static final double SLACK = 2e-6;

  /** For subclasses. */
  protected VoxelFunction() {}

  /** The summand of g at voxel i of a strip whose components are {@code x[0..components)}. */
  protected abstract double valueAt(Strip strip, float[][] x, int components, int i);

  /** The summand of g* at voxel i. */
  protected abstract double conjugateAt(Strip strip, float[][] v, int components, int i);

  /** The prox of step_i · g* at each voxel i of a strip, in place. */
  public abstract void proxConjugate(Strip strip, float[][] v, int components, float[] step);

  @Override
  public final void proxConjugate(Field v, double step) {
    requireDefinedOn(v.space());
    Parallel.forEachStrip(
        v.space().shape(),
        strip ->
            proxConjugate(
                strip, strip.of(v), v.space().components(), strip.constant((float) step)));
  }

  /** v += λ (prox of step · g* at v + step · q, less v), which uses up q. */
  @Internal
  public void ascend(
      Strip strip, float[][] v, float[][] q, int components, float[] step, float lambda) {
    int n = strip.length();
    for (int c = 0; c < components; c++) {
      Lanes.multiplyAdd(q[c], v[c], step, q[c], n);
    }
    proxConjugate(strip, q, components, step);
    for (int c = 0; c < components; c++) {
      Lanes.combine(v[c], v[c], 1 - lambda, q[c], lambda, n);
    }
  }

  /** The prox of step_i · g at each voxel i of a strip, in place; by default Moreau's identity. */
  public void prox(Strip strip, float[][] x, int components, float[] step) {
    int n = strip.length();
    float[] inverse = strip.constant(1);
    Lanes.divide(inverse, inverse, step, n);
    float[][] dual = strip.temporaries(components);
    for (int c = 0; c < components; c++) {
      Lanes.multiply(x[c], x[c], inverse, n);
      Lanes.copy(dual[c], x[c], n);
    }
    proxConjugate(strip, dual, components, inverse);
    // Subtracting before scaling back leaves exact zeros where the conjugate's prox moved nothing.
    for (int c = 0; c < components; c++) {
      Lanes.combine(x[c], x[c], 1, dual[c], -1, n);
      Lanes.multiply(x[c], x[c], step, n);
    }
  }

  @Override
  public final void prox(Field x, double step) {
    requireDefinedOn(x.space());
    Parallel.forEachStrip(
        x.space().shape(),
        strip -> prox(strip, strip.of(x), x.space().components(), strip.constant((float) step)));
  }

  /** The part of g(x) that belongs to a strip. */
  public double value(Strip strip, float[][] x, int components) {
    double sum = 0;
    for (int i = 0; i < strip.length(); i++) {
      sum += valueAt(strip, x, components, i);
    }
    return sum;
  }

  @Override
  public final double value(Field x) {
    requireDefinedOn(x.space());
    return Parallel.sumStrips(
        x.space().shape(), strip -> value(strip, strip.of(x), x.space().components()));
  }

  @Override
  public final double conjugateValue(Field v) {
    requireDefinedOn(v.space());
    int components = v.space().components();
    return Parallel.sumStrips(
        v.space().shape(), strip -> conjugateValue(strip, strip.of(v), components));
  }

  /** The part of g*(v) that belongs to a strip. */
  protected double conjugateValue(Strip strip, float[][] v, int components) {
    double sum = 0;
    for (int i = 0; i < strip.length(); i++) {
      sum += conjugateAt(strip, v, components, i);
    }
    return sum;
  }

  /** Σ x[c][i]² over {@code from <= c < to}. */
  protected static double squaredNormAt(float[][] x, int from, int to, int i) {
    double sum = 0;
    for (int c = from; c < to; c++) {
      sum += (double) x[c][i] * x[c][i];
    }
    return sum;
  }

  /** 0 if {@code value <= limit} but for rounding, and +∞ otherwise. */
  static double atMost(double value, double limit) {
    return value <= limit + SLACK * Math.abs(limit) + Float.MIN_NORMAL
        ? 0
        : Double.POSITIVE_INFINITY;
  }
}
