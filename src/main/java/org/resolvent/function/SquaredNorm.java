package org.resolvent.function;

import org.resolvent.array.Field;
import org.resolvent.array.Lanes;
import org.resolvent.array.Strip;
import org.resolvent.core.BadInputException;

/** g(x) = weight · ‖x‖² / 2. */
public final class SquaredNorm extends VoxelFunction implements StronglyConvex {
  private final float weight;

  /** Half the squared norm, times a weight above 0. */
  public SquaredNorm(double weight) {
    this.weight = (float) BadInputException.requirePositive("weight", weight);
  }

  @Override
  protected double valueAt(Strip strip, float[][] x, int components, int i) {
    return weight * squaredNormAt(x, 0, components, i) / 2;
  }

  @Override
  protected double conjugateAt(Strip strip, float[][] v, int components, int i) {
    return squaredNormAt(v, 0, components, i) / (2.0 * weight);
  }

  @Override
  public void proxConjugate(Strip strip, float[][] v, int components, float[] step) {
    int n = strip.length();
    float[] divisor = strip.temporary();
    Lanes.affine(divisor, step, 1 / weight, 1, n);
    for (int c = 0; c < components; c++) {
      Lanes.divide(v[c], v[c], divisor, n);
    }
  }

  @Override
  public void addConjugateGradient(Field v, double factor, Field out) {
    out.add(factor / weight, v);
  }

  @Override
  public double conjugateLipschitz() {
    return 1.0 / weight;
  }
}
