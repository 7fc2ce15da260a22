package org.resolvent.function;

import org.resolvent.array.Lanes;
import org.resolvent.array.Space;
import org.resolvent.array.Strip;
import org.resolvent.core.BadInputException;

/**
 * Per voxel, g(t, u) = weight · ‖u‖² / t for t &gt; 0, where t is the first component and u the
 * others; 0 at the origin and +∞ elsewhere. It is convex, and keeps t at least 0.
 *
 * <p>g* is the indicator of the paraboloid s + ‖v‖² / (4 weight) ≤ 0. The projection onto it
 * divides v by the root k ≥ 1 of k² (k − A) = B, with A = 1 + s / (2 weight) and B = ‖v‖² / (8
 * weight²).
 */
public final class Perspective extends VoxelFunction {
  /** Enough for float accuracy from {@link #guess}, with B up to 10¹². */
  private static final int NEWTON_STEPS = 4;

  private final float weight;

  /** The perspective of the squared norm, times a weight above 0. */
  public Perspective(double weight) {
    this.weight = (float) BadInputException.requirePositive("weight", weight);
  }

  @Override
  protected double valueAt(Strip strip, float[][] x, int components, int i) {
    double squares = squaredNormAt(x, 1, components, i);
    if (x[0][i] > 0) {
      return weight * squares / x[0][i];
    }
    return x[0][i] == 0 && squares == 0 ? 0 : Double.POSITIVE_INFINITY;
  }

  @Override
  protected double conjugateAt(Strip strip, float[][] v, int components, int i) {
    return atMost(squaredNormAt(v, 1, components, i) / (4.0 * weight), -v[0][i]);
  }

  /** In vector loops, unless the strip touches the edge of the domain or leaves float's range. */
  @Override
  public double value(Strip strip, float[][] x, int components) {
    int n = strip.length();
    float[] ratios = strip.temporary();
    Lanes.sumOfSquares(ratios, x, 1, components, n);
    Lanes.divide(ratios, ratios, x[0], n);
    double sum = Lanes.sum(ratios, n);
    return Double.isFinite(sum) && Lanes.highest(x[0], -1, Float.NEGATIVE_INFINITY, n) < 0
        ? weight * sum
        : super.value(strip, x, components);
  }

  /** In vector loops, if every voxel is inside the paraboloid by a margin for their rounding. */
  @Override
  protected double conjugateValue(Strip strip, float[][] v, int components) {
    int n = strip.length();
    float[] excess = strip.temporary();
    Lanes.sumOfSquares(excess, v, 1, components, n);
    Lanes.combine(excess, excess, 0.25f / weight, v[0], (float) (1 + SLACK / 2), n);
    return Lanes.highest(excess, 1, 0, n) == 0 && Double.isFinite(Lanes.sum(excess, n))
        ? 0
        : super.conjugateValue(strip, v, components);
  }

  @Override
  public void requireDefinedOn(Space space) {
    if (space.components() < 2) {
      throw new BadInputException("A perspective function takes at least two components.");
    }
  }

  @Override
  public void prox(Strip strip, float[][] x, int components, float[] step) {
    super.prox(strip, x, components, step);
    // Rounding may leave a trace of u where t is 0, which is outside the domain.
    for (int c = 1; c < components; c++) {
      for (int i = 0; i < strip.length(); i++) {
        x[c][i] = x[0][i] > 0 ? x[c][i] : 0;
      }
    }
  }

  @Override
  public void proxConjugate(Strip strip, float[][] v, int components, float[] step) {
    int n = strip.length();
    float[] a = strip.temporary();
    float[] b = strip.temporary();
    float[] k = strip.temporary();
    Lanes.affine(a, v[0], 0.5f / weight, 1, n);
    Lanes.sumOfSquares(b, v, 1, components, n);
    Lanes.affine(b, b, 0.125f / weight / weight, 0, n);
    nearlyCubeRoot(k, b, n);
    guess(k, a, b, n);
    for (int i = 0; i < NEWTON_STEPS; i++) {
      newton(k, a, b, n);
    }
    reciprocal(k, n);
    Lanes.multiply(b, b, k, n);
    Lanes.multiply(b, b, k, n);
    lowerToParaboloid(v[0], b, -2 * weight, n);
    for (int c = 1; c < components; c++) {
      Lanes.multiply(v[c], v[c], k, n);
    }
  }

  /** B^(5/16): square roots are vectorised and cube roots are not. */
  private static void nearlyCubeRoot(float[] out, float[] b, int n) {
    for (int i = 0; i < n; i++) {
      float fourth = (float) Math.sqrt((float) Math.sqrt(b[i]));
      out[i] = fourth * (float) Math.sqrt((float) Math.sqrt(fourth)) + 1e-6f;
    }
  }

  /** k ≈ max(A, 0) + √(B / (∛B + |A|)), which is right where either of A and B dominates. */
  private static void guess(float[] k, float[] a, float[] b, int n) {
    for (int i = 0; i < n; i++) {
      k[i] = Math.max(1, Math.max(a[i], 0) + (float) Math.sqrt(b[i] / (k[i] + Math.abs(a[i]))));
    }
  }

  private static void newton(float[] k, float[] a, float[] b, int n) {
    for (int i = 0; i < n; i++) {
      float root = k[i];
      float gap = root - a[i];
      float product = root * gap;
      k[i] = Math.max(1, root - (root * product - b[i]) / (2 * product + root * root));
    }
  }

  private static void reciprocal(float[] k, int n) {
    for (int i = 0; i < n; i++) {
      k[i] = 1 / k[i];
    }
  }

  private static void lowerToParaboloid(float[] s, float[] squares, float scale, int n) {
    for (int i = 0; i < n; i++) {
      s[i] = Math.min(s[i], squares[i] * scale);
    }
  }
}
