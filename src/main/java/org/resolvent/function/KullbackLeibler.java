package org.resolvent.function;

import org.resolvent.array.Lanes;
import org.resolvent.array.Space;
import org.resolvent.array.Strip;
import org.resolvent.array.Volume;
import org.resolvent.core.BadInputException;

/**
 * The Poisson data term: with m = x + background, g(x) = weight · Σ m − y + y log(y / m), on
 * one-component fields.
 */
public final class KullbackLeibler extends VoxelFunction {
  private final Volume counts;
  private final float background;
  private final float weight;

  /** The divergence from counts y of at least 0, which are not copied. */
  public KullbackLeibler(Volume counts) {
    this(counts, 0, 1);
  }

  /** The same with a known background under the model, and a weight above 0. */
  public KullbackLeibler(Volume counts, double background, double weight) {
    BadInputException.requireNonNegative("The lowest count", counts.min());
    this.counts = counts;
    this.background = (float) BadInputException.requireFinite("background", background);
    this.weight = (float) BadInputException.requirePositive("weight", weight);
  }

  @Override
  protected double valueAt(Strip strip, float[][] x, int components, int i) {
    double model = (double) x[0][i] + background;
    double y = strip.of(counts)[i];
    if (model < 0) {
      return Double.POSITIVE_INFINITY;
    }
    return weight * (y == 0 ? model : model - y + y * Math.log(y / model));
  }

  @Override
  protected double conjugateAt(Strip strip, float[][] v, int components, int i) {
    double dual = v[0][i];
    double y = strip.of(counts)[i];
    double unshifted =
        y == 0 ? atMost(dual, weight) : -weight * y * Math.log(Math.max(0, 1 - dual / weight));
    return unshifted - background * dual;
  }

  @Override
  public void requireDefinedOn(Space space) {
    Space.of(counts.shape()).require(space, "The argument of the Kullback-Leibler divergence");
  }

  /**
   * The upper root m of m² − a m − step · weight · y = 0, with a = x + background − step · weight.
   * Moreau's identity would cancel, and leave the domain, where m is small.
   */
  @Override
  public void prox(Strip strip, float[][] x, int components, float[] step) {
    float[] y = strip.of(counts);
    for (int i = 0; i < strip.length(); i++) {
      double pull = (double) step[i] * weight;
      double a = (double) x[0][i] + background - pull;
      double root = Math.sqrt(a * a + 4 * pull * y[i]);
      x[0][i] = (float) ((a < 0 ? 2 * pull * y[i] / (root - a) : (a + root) / 2) - background);
    }
  }

  /** The lower root q of (q − v − step · background)(weight − q) + step · weight · y = 0. */
  @Override
  public void proxConjugate(Strip strip, float[][] v, int components, float[] step) {
    int n = strip.length();
    float[] product = strip.temporary();
    Lanes.multiply(product, step, strip.of(counts), n);
    Lanes.combine(v[0], v[0], 0.5f, step, 0.5f * background, n);
    lowerRoot(v[0], product, weight, 0.5f * weight, n);
  }

  private static void lowerRoot(
      float[] halfV, float[] product, float weight, float halfWeight, int n) {
    for (int i = 0; i < n; i++) {
      float gap = halfWeight - halfV[i];
      halfV[i] = weight - (gap + (float) Math.sqrt(gap * gap + weight * product[i]));
    }
  }
}
