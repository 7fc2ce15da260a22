package org.resolvent.classic;

import org.resolvent.array.Lanes;
import org.resolvent.array.Strip;
import org.resolvent.array.Volume;
import org.resolvent.function.VoxelFunction;

/**
 * Per voxel, g(t, u) = weight · ‖u‖² / w for t ≥ 0 and +∞ below, where t is the first component, u
 * the others, and w &gt; 0 a fixed volume. Unlike the perspective ‖u‖² / t, it gains nothing by
 * raising t.
 */
final class BoundedSquares extends VoxelFunction {
  private final Volume variance;
  private final float weight;

  BoundedSquares(double weight, Volume variance) {
    this.weight = (float) weight;
    this.variance = variance;
  }

  @Override
  protected double valueAt(Strip strip, float[][] x, int components, int i) {
    return x[0][i] < 0
        ? Double.POSITIVE_INFINITY
        : weight * squaredNormAt(x, 1, components, i) / strip.of(variance)[i];
  }

  @Override
  protected double conjugateAt(Strip strip, float[][] v, int components, int i) {
    return v[0][i] > 0
        ? Double.POSITIVE_INFINITY
        : squaredNormAt(v, 1, components, i) * strip.of(variance)[i] / (4.0 * weight);
  }

  @Override
  public double value(Strip strip, float[][] x, int components) {
    int n = strip.length();
    float[] squares = strip.temporary();
    Lanes.sumOfSquares(squares, x, 1, components, n);
    Lanes.divide(squares, squares, strip.of(variance), n);
    return Lanes.highest(x[0], -1, 0, n) > 0
        ? Double.POSITIVE_INFINITY
        : weight * Lanes.sum(squares, n);
  }

  @Override
  protected double conjugateValue(Strip strip, float[][] v, int components) {
    int n = strip.length();
    float[] squares = strip.temporary();
    Lanes.sumOfSquares(squares, v, 1, components, n);
    return Lanes.highest(v[0], 1, 0, n) > 0
        ? Double.POSITIVE_INFINITY
        : Lanes.dot(squares, strip.of(variance), n) / (4.0 * weight);
  }

  @Override
  public void proxConjugate(Strip strip, float[][] v, int components, float[] step) {
    int n = strip.length();
    float[] factor = strip.temporary();
    shrinkage(factor, step, strip.of(variance), 0.5f / weight, n);
    Lanes.clamp(v[0], v[0], -Float.MAX_VALUE, 0, n);
    for (int c = 1; c < components; c++) {
      Lanes.multiply(v[c], v[c], factor, n);
    }
  }

  private static void shrinkage(float[] out, float[] step, float[] w, float compliance, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = 1 / (1 + compliance * step[i] * w[i]);
    }
  }
}
