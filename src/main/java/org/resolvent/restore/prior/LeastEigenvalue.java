package org.resolvent.restore.prior;

import org.resolvent.array.Lanes;

/** The least eigenvalue of each voxel's positive semi-definite matrix. */
final class LeastEigenvalue {
  /** From 0 these steps come to within a few percent, unless eigenvalues are alike. */
  private static final int NEWTON_STEPS = 3;

  private LeastEigenvalue() {}

  /** Of the components m, diagonal first, for so many axes. */
  static void of(int axes, float[][] m, float[] out, int n) {
    switch (axes) {
      case 1 -> Lanes.copy(out, m[0], n);
      case 2 -> ofTwo(m[0], m[1], m[2], out, n);
      default -> ofThree(m, out, n);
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
  private static void ofThree(float[][] m, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      double a = m[0][i];
      double b = m[1][i];
      double c = m[2][i];
      double p = m[3][i];
      double q = m[4][i];
      double r = m[5][i];
      double trace = a + b + c;
      double minors = a * b + a * c + b * c - p * p - q * q - r * r;
      double determinant = a * b * c + 2 * p * q * r - a * r * r - b * q * q - c * p * p;
      double mu = 0;
      for (int step = 0; step < NEWTON_STEPS; step++) {
        double value = determinant - mu * (minors - mu * (trace - mu));
        double slope = minors - mu * (2 * trace - 3 * mu);
        mu += value > 0 && slope > 0 ? value / slope : 0;
      }
      out[i] = (float) Math.min(Math.min(mu, a), Math.min(b, c));
    }
  }
}
