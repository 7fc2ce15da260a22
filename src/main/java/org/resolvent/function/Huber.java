package org.resolvent.function;

import org.resolvent.array.Strip;
import org.resolvent.core.BadInputException;

/**
 * Per voxel, weight · ‖x‖² / (2 delta) up to ‖x‖ = delta, then weight · (‖x‖ − delta / 2). It is
 * the infimal convolution of {@link L12Norm} and a {@link SquaredNorm}, with its prox in closed
 * form, which allows longer steps than stating it as g □ ℓ.
 */
public final class Huber extends VoxelFunction {
  private final L12Norm norm;
  private final SquaredNorm square;
  private final double weight;
  private final double delta;

  /** The function for a weight and a threshold, both above 0. */
  public Huber(double weight, double delta) {
    norm = new L12Norm(weight);
    square = new SquaredNorm(weight / BadInputException.requirePositive("delta", delta));
    this.weight = weight;
    this.delta = delta;
  }

  @Override
  protected double valueAt(Strip strip, float[][] x, int components, int i) {
    double length = Math.sqrt(squaredNormAt(x, 0, components, i));
    return weight * (length <= delta ? length * length / (2 * delta) : length - delta / 2);
  }

  @Override
  protected double conjugateAt(Strip strip, float[][] v, int components, int i) {
    return norm.conjugateAt(strip, v, components, i) + square.conjugateAt(strip, v, components, i);
  }

  @Override
  public void proxConjugate(Strip strip, float[][] v, int components, float[] step) {
    square.proxConjugate(strip, v, components, step);
    norm.proxConjugate(strip, v, components, step);
  }
}
