package org.resolvent.estimation.fitted;

import org.resolvent.array.Field;
import org.resolvent.array.Lanes;
import org.resolvent.array.Strip;
import org.resolvent.function.VoxelFunction;

/**
 * Per voxel, g(t) = ½ Σ w_c t_c², for fixed fields w_c ≥ 0. If it is bounded, it is +∞ where the
 * first component is below 0.
 */
final class WeightedSquares extends VoxelFunction {
  private final Field weights;
  private final boolean bounded;

  WeightedSquares(Field weights, boolean bounded) {
    this.weights = weights;
    this.bounded = bounded;
  }

  @Override
  protected double valueAt(Strip strip, float[][] x, int components, int i) {
    double sum = bounded && x[0][i] < 0 ? Double.POSITIVE_INFINITY : 0;
    for (int c = 0; c < components; c++) {
      sum += 0.5 * strip.of(weights.component(c))[i] * x[c][i] * x[c][i];
    }
    return sum;
  }

  @Override
  public double value(Strip strip, float[][] x, int components) {
    int n = strip.length();
    float[] sums = strip.constant(0);
    float[] squares = strip.temporary();
    for (int c = 0; c < components; c++) {
      Lanes.multiply(squares, x[c], x[c], n);
      Lanes.addProduct(sums, 0.5f, squares, strip.of(weights.component(c)), n);
    }
    return bounded && Lanes.highest(x[0], -1, 0, n) > 0
        ? Double.POSITIVE_INFINITY
        : Lanes.sum(sums, n);
  }

  @Override
  protected double conjugateAt(Strip strip, float[][] v, int components, int i) {
    double sum = 0;
    for (int c = 0; c < components; c++) {
      double pull = bounded && c == 0 ? Math.max(0, v[c][i]) : v[c][i];
      sum += pull == 0 ? 0 : 0.5 * pull * pull / strip.of(weights.component(c))[i];
    }
    return sum;
  }

  @Override
  public void proxConjugate(Strip strip, float[][] v, int components, float[] step) {
    if (bounded) {
      shrinkAboveZero(v[0], strip.of(weights.component(0)), step, strip.length());
    }
    for (int c = bounded ? 1 : 0; c < components; c++) {
      shrink(v[c], strip.of(weights.component(c)), step, strip.length());
    }
  }

  @Override
  public void ascend(
      Strip strip, float[][] v, float[][] q, int components, float[] step, float lambda) {
    if (bounded) {
      super.ascend(strip, v, q, 1, step, lambda);
    }
    for (int c = bounded ? 1 : 0; c < components; c++) {
      ascend(v[c], q[c], strip.of(weights.component(c)), step, lambda, strip.length());
    }
  }

  /** In one pass, with the roundings of the three that it stands for. */
  private static void ascend(float[] v, float[] q, float[] w, float[] step, float lambda, int n) {
    float kept = 1 - lambda;
    for (int i = 0; i < n; i++) {
      v[i] = kept * v[i] + lambda * ((v[i] + step[i] * q[i]) * (w[i] / (w[i] + step[i])));
    }
  }

  static void shrink(float[] v, float[] w, float[] step, int n) {
    for (int i = 0; i < n; i++) {
      v[i] *= w[i] / (w[i] + step[i]);
    }
  }

  private static void shrinkAboveZero(float[] v, float[] w, float[] step, int n) {
    for (int i = 0; i < n; i++) {
      v[i] = Math.min(v[i], v[i] * (w[i] / (w[i] + step[i])));
    }
  }
}
