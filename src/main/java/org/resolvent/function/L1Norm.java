package org.resolvent.function;

import org.resolvent.array.Lanes;
import org.resolvent.array.Strip;
import org.resolvent.core.BadInputException;

/** g(x) = weight · Σ |x_j| over all coordinates. */
public final class L1Norm extends VoxelFunction {
  private final float weight;

  /** The norm times a weight of at least 0. */
  public L1Norm(double weight) {
    this.weight = (float) BadInputException.requireNonNegative("weight", weight);
  }

  @Override
  protected double valueAt(Strip strip, float[][] x, int components, int i) {
    double sum = 0;
    for (int c = 0; c < components; c++) {
      sum += Math.abs(x[c][i]);
    }
    return weight * sum;
  }

  @Override
  protected double conjugateAt(Strip strip, float[][] v, int components, int i) {
    double sum = 0;
    for (int c = 0; c < components; c++) {
      sum += atMost(Math.abs(v[c][i]), weight);
    }
    return sum;
  }

  @Override
  public void proxConjugate(Strip strip, float[][] v, int components, float[] step) {
    for (int c = 0; c < components; c++) {
      Lanes.clamp(v[c], v[c], -weight, weight, strip.length());
    }
  }
}
