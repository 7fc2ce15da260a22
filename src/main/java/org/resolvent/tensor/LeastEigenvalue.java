package org.resolvent.tensor;

import java.util.Arrays;
import org.resolvent.array.Lanes;
import org.resolvent.array.Strip;

/** The least eigenvalue of each voxel's positive semi-definite matrix. */
public final class LeastEigenvalue {
  /** From 0 these steps come to within a few percent, unless eigenvalues are alike. */
  private static final int NEWTON_STEPS = 3;

  /** For a trace of 1. A lesser slope is rounding, at a matrix of rank 1. */
  private static final float LEAST_SLOPE = 1e-7f;

  private LeastEigenvalue() {}

  /** Of the components m, diagonal first, for so many axes. */
  public static void of(int axes, float[][] m, float[] out, Strip strip) {
    int n = strip.length();
    switch (axes) {
      case 1 -> Lanes.copy(out, m[0], n);
      case 2 -> ofTwo(m[0], m[1], m[2], out, n);
      default -> ofThree(m, out, strip);
    }
    Lanes.clamp(out, out, 0, Float.MAX_VALUE, n);
  }

  private static void ofTwo(float[] xx, float[] yy, float[] xy, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      double half = (xx[i] - yy[i]) / 2.0;
      out[i] = (float) (yy[i] + half - Math.sqrt(half * half + (double) xy[i] * xy[i]));
    }
  }

  /** Newton's method on the characteristic polynomial, which climbs to the root from below. */
  private static void ofThree(float[][] m, float[] out, Strip strip) {
    int n = strip.length();
    float[] trace = strip.temporary();
    float[] minors = strip.temporary();
    float[] determinant = strip.temporary();
    float[] value = strip.temporary();
    float[] slope = strip.temporary();
    invariants(m, trace, minors, determinant, n);
    Arrays.fill(out, 0, n, 0);
    for (int step = 0; step < NEWTON_STEPS; step++) {
      cubic(out, minors, determinant, value, n);
      slope(out, minors, slope, n);
      Lanes.clamp(value, value, 0, 1, n);
      Lanes.clamp(slope, slope, LEAST_SLOPE, 1, n);
      Lanes.divide(value, value, slope, n);
      Lanes.combine(out, out, 1, value, 1, n);
    }
    Lanes.multiply(out, out, trace, n);
    for (int c = 0; c < 3; c++) {
      atMost(out, m[c], n);
    }
  }

  private static void cubic(float[] mu, float[] minors, float[] determinant, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = determinant[i] - mu[i] * (minors[i] - mu[i] * (1 - mu[i]));
    }
  }

  private static void slope(float[] mu, float[] minors, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = minors[i] - mu[i] * (2 - 3 * mu[i]);
    }
  }

  private static void atMost(float[] values, float[] limits, int n) {
    for (int i = 0; i < n; i++) {
      values[i] = Math.min(values[i], limits[i]);
    }
  }

  /** The trace, and the other two for a trace of 1. They cancel too much for floats. */
  private static void invariants(
      float[][] m, float[] trace, float[] minors, float[] determinant, int n) {
    for (int i = 0; i < n; i++) {
      double a = m[0][i];
      double b = m[1][i];
      double c = m[2][i];
      double p = m[3][i];
      double q = m[4][i];
      double r = m[5][i];
      double inverse = 1 / (a + b + c + Float.MIN_NORMAL);
      trace[i] = (float) (a + b + c);
      minors[i] = (float) ((a * b + a * c + b * c - p * p - q * q - r * r) * inverse * inverse);
      determinant[i] =
          (float)
              ((a * b * c + 2 * p * q * r - a * r * r - b * q * q - c * p * p)
                  * inverse
                  * inverse
                  * inverse);
    }
  }
}
