package org.resolvent.function;

import org.resolvent.array.Field;
import org.resolvent.array.Strip;

/**
 * Σ φ(x_j) over all coordinates, written for one number at a time. It works in diagonal metrics.
 * Its methods are called from several threads.
 */
public abstract class ScalarFunction extends VoxelFunction {
  /** For subclasses. */
  protected ScalarFunction() {}

  /** φ(x), which is +∞ outside its domain. */
  protected abstract double valueOf(double x);

  /** argmin_y step · φ(y) + (y − x)² / 2. */
  protected abstract double proxOf(double x, double step);

  /** φ*(v). Where it is +∞, as by default, the certificate makes do with the prox. */
  protected double conjugateOf(double v) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  protected final double valueAt(Strip strip, float[][] x, int components, int i) {
    double sum = 0;
    for (int c = 0; c < components; c++) {
      sum += rounded(x[c][i]);
    }
    return sum;
  }

  /** The nearest float to the domain's edge may lie outside it. */
  private double rounded(float x) {
    double value = valueOf(x);
    return value < Double.POSITIVE_INFINITY
        ? value
        : Math.min(valueOf(Math.nextDown(x)), valueOf(Math.nextUp(x)));
  }

  /** A prox with a vanishing step is the projection. */
  @Override
  public final void moveIntoDomain(Field x) {
    for (int c = 0; c < x.space().components(); c++) {
      x.component(c)
          .replace(
              value ->
                  valueOf(value) < Double.POSITIVE_INFINITY
                      ? value
                      : proxOf(value, Float.MIN_NORMAL));
    }
  }

  @Override
  protected final double conjugateAt(Strip strip, float[][] v, int components, int i) {
    double sum = 0;
    for (int c = 0; c < components; c++) {
      sum += conjugateOf(v[c][i]);
    }
    return sum;
  }

  @Override
  public final void prox(Strip strip, float[][] x, int components, float[] step) {
    for (int c = 0; c < components; c++) {
      for (int i = 0; i < strip.length(); i++) {
        x[c][i] = (float) proxOf(x[c][i], step[i]);
      }
    }
  }

  /** Moreau's identity. */
  @Override
  public final void proxConjugate(Strip strip, float[][] v, int components, float[] step) {
    for (int c = 0; c < components; c++) {
      for (int i = 0; i < strip.length(); i++) {
        double scaled = (double) v[c][i] / step[i];
        v[c][i] = (float) (step[i] * (scaled - proxOf(scaled, 1.0 / step[i])));
      }
    }
  }
}
