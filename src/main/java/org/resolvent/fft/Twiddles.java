package org.resolvent.fft;

import java.util.function.IntToDoubleFunction;
import org.resolvent.array.Lanes;

/**
 * Complex factors, and the loops that apply them to rows.
 *
 * <p>Each factor is kept as the four entries of its real 2×2 matrix. With a cosine and a sine that
 * are each used twice, Java 25 vectorises the butterfly three times less well.
 */
final class Twiddles {
  private final float[] matrices;

  /** The factors {@code modulus * e^(i angle(k))} for k below {@code count}. */
  Twiddles(int count, double modulus, IntToDoubleFunction angle) {
    matrices = new float[4 * count];
    for (int k = 0; k < count; k++) {
      float cos = (float) (modulus * Math.cos(angle.applyAsDouble(k)));
      float sin = (float) (modulus * Math.sin(angle.applyAsDouble(k)));
      matrices[4 * k] = cos;
      matrices[4 * k + 1] = -sin;
      matrices[4 * k + 2] = sin;
      matrices[4 * k + 3] = cos;
    }
  }

  /** a = w_k a. */
  void rotate(int k, float[] re, float[] im, int lanes) {
    float[] w = matrices;
    Lanes.mix(re, im, w[4 * k], w[4 * k + 1], w[4 * k + 2], w[4 * k + 3], lanes);
  }

  /** (a, b) = (a + w_k b, a − w_k b) for the rows numbered a and b. */
  void butterfly(int k, float[][] re, float[][] im, int a, int b, int lanes) {
    butterfly(k, re[a], im[a], re[b], im[b], lanes);
  }

  /** (a, b) = (a + w_k b, a − w_k b). */
  void butterfly(int k, float[] aRe, float[] aIm, float[] bRe, float[] bIm, int lanes) {
    float[] w = matrices;
    butterfly(aRe, aIm, bRe, bIm, w[4 * k], w[4 * k + 1], w[4 * k + 2], w[4 * k + 3], lanes);
  }

  private static void butterfly(
      float[] aRe,
      float[] aIm,
      float[] bRe,
      float[] bIm,
      float p,
      float q,
      float r,
      float s,
      int n) {
    for (int i = 0; i < n; i++) {
      float br = bRe[i];
      float bi = bIm[i];
      float ar = aRe[i];
      float ai = aIm[i];
      float re = br * p + bi * q;
      float im = bi * s + br * r;
      aRe[i] = ar + re;
      bRe[i] = ar - re;
      aIm[i] = ai + im;
      bIm[i] = ai - im;
    }
  }
}
