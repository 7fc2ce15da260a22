package org.resolvent.restore.prior;

import org.resolvent.array.Strip;
import org.resolvent.array.Volume;
import org.resolvent.function.VoxelFunction;

/** Per voxel, g(s) = c s for s ≥ 0 and +∞ below, with a fixed volume of prices c ≥ 0. */
final class PricedLight extends VoxelFunction {
  private final Volume prices;

  PricedLight(Volume prices) {
    this.prices = prices;
  }

  @Override
  protected double valueAt(Strip strip, float[][] x, int components, int i) {
    return x[0][i] < 0 ? Double.POSITIVE_INFINITY : (double) strip.of(prices)[i] * x[0][i];
  }

  @Override
  protected double conjugateAt(Strip strip, float[][] v, int components, int i) {
    return v[0][i] > strip.of(prices)[i] ? Double.POSITIVE_INFINITY : 0;
  }

  @Override
  public void proxConjugate(Strip strip, float[][] v, int components, float[] step) {
    float[] values = v[0];
    float[] limits = strip.of(prices);
    for (int i = 0; i < strip.length(); i++) {
      values[i] = Math.min(values[i], limits[i]);
    }
  }
}
