package org.resolvent.function;

import org.resolvent.array.Field;
import org.resolvent.array.Lanes;
import org.resolvent.array.Strip;
import org.resolvent.core.BadInputException;

/** The indicator of {@code low <= x <= high} in every coordinate. Either bound may be infinite. */
public final class Box extends VoxelFunction {
  private final float low;
  private final float high;

  /** The box between two bounds. */
  public Box(double low, double high) {
    if (!(low <= high) || low == Double.POSITIVE_INFINITY || high == Double.NEGATIVE_INFINITY) {
      throw new BadInputException(
          "No number lies between the lower bound " + low + " and the upper bound " + high + ".");
    }
    this.low = (float) low;
    this.high = (float) high;
  }

  /** The lower bound. */
  public double low() {
    return low;
  }

  /** The upper bound. */
  public double high() {
    return high;
  }

  @Override
  protected double valueAt(Strip strip, float[][] x, int components, int i) {
    for (int c = 0; c < components; c++) {
      if (!(x[c][i] >= low && x[c][i] <= high)) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return 0;
  }

  @Override
  protected double conjugateAt(Strip strip, float[][] v, int components, int i) {
    double sum = 0;
    for (int c = 0; c < components; c++) {
      double value = v[c][i];
      sum += value == 0 ? 0 : value * (value > 0 ? high : low);
    }
    return sum;
  }

  @Override
  public void prox(Strip strip, float[][] x, int components, float[] step) {
    for (int c = 0; c < components; c++) {
      Lanes.clamp(x[c], x[c], low, high, strip.length());
    }
  }

  @Override
  public void proxConjugate(Strip strip, float[][] v, int components, float[] step) {
    for (int c = 0; c < components; c++) {
      excess(v[c], step, low, high, strip.length());
    }
  }

  private static void excess(float[] v, float[] step, float low, float high, int n) {
    for (int i = 0; i < n; i++) {
      v[i] -= Math.min(high * step[i], Math.max(low * step[i], v[i]));
    }
  }

  @Override
  public void moveIntoDomain(Field x) {
    prox(x, 1);
  }
}
