package org.resolvent.function;

import org.resolvent.array.Lanes;
import org.resolvent.array.Strip;
import org.resolvent.core.BadInputException;

/** g(x) = weight · Σ_voxels ‖x‖, the Euclidean norm of each voxel's components. */
public final class L12Norm extends VoxelFunction {
  private final float weight;

  /** The norm times a weight above 0. */
  public L12Norm(double weight) {
    this.weight = (float) BadInputException.requirePositive("weight", weight);
  }

  @Override
  protected double valueAt(Strip strip, float[][] x, int components, int i) {
    return weight * Math.sqrt(squaredNormAt(x, 0, components, i));
  }

  @Override
  protected double conjugateAt(Strip strip, float[][] v, int components, int i) {
    return atMost(Math.sqrt(squaredNormAt(v, 0, components, i)), weight);
  }

  @Override
  public void proxConjugate(Strip strip, float[][] v, int components, float[] step) {
    int n = strip.length();
    float[] factor = strip.temporary();
    Lanes.sumOfSquares(factor, v, 0, components, n);
    shrinkage(factor, weight, n);
    for (int c = 0; c < components; c++) {
      Lanes.multiply(v[c], v[c], factor, n);
    }
  }

  /** From ‖v‖² to the factor that projects v onto the ball of a radius. */
  private static void shrinkage(float[] squares, float radius, int n) {
    for (int i = 0; i < n; i++) {
      squares[i] = radius / Math.max(radius, (float) Math.sqrt(squares[i]));
    }
  }
}
