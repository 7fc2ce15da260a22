package org.resolvent.fft;

import java.util.function.IntToDoubleFunction;
import org.resolvent.array.Lanes;

/**
 * Complex factors, and the loops that apply them to rows.
 *
 * <p>A product is written as cos · (re − tan · im, im + tan · re), with separate entries for the
 * two parts. Of the forms tried, only this one is vectorised on both Java 17 and 25, inlined or
 * not.
 */
final class Twiddles {
  private final float[] entries;

  /** The factors {@code modulus * e^(i angle(k))} for k below {@code count}. */
  Twiddles(int count, double modulus, IntToDoubleFunction angle) {
    entries = new float[4 * count];
    for (int k = 0; k < count; k++) {
      float cos = (float) (modulus * Math.cos(angle.applyAsDouble(k)));
      float sin = (float) (modulus * Math.sin(angle.applyAsDouble(k)));
      entries[4 * k] = Lanes.pivot(cos, sin);
      entries[4 * k + 1] = -sin / entries[4 * k];
      entries[4 * k + 2] = entries[4 * k];
      entries[4 * k + 3] = sin / entries[4 * k];
    }
  }

  /** a = w_k a. */
  void rotate(int k, float[] re, float[] im, int lanes) {
    float[] w = entries;
    Lanes.shear(re, im, w[4 * k], w[4 * k + 1], w[4 * k + 2], w[4 * k + 3], lanes);
  }

  /** (a, b) = (a + w_k b, a − w_k b) for the rows numbered a and b. */
  void butterfly(int k, float[][] re, float[][] im, int a, int b, int lanes) {
    butterfly(k, re[a], im[a], re[b], im[b], lanes);
  }

  /** (a, b) = (a + w_k b, a − w_k b). */
  void butterfly(int k, float[] aRe, float[] aIm, float[] bRe, float[] bIm, int lanes) {
    float[] w = entries;
    butterfly(aRe, aIm, bRe, bIm, w[4 * k], w[4 * k + 1], w[4 * k + 2], w[4 * k + 3], lanes);
  }

  private static void butterfly(
      float[] aRe,
      float[] aIm,
      float[] bRe,
      float[] bIm,
      float p,
      float q,
      float s,
      float r,
      int n) {
    for (int i = 0; i < n; i++) {
      float br = bRe[i];
      float bi = bIm[i];
      float ar = aRe[i];
      float ai = aIm[i];
      float re = (br + bi * q) * p;
      float im = (bi + br * r) * s;
      aRe[i] = ar + re;
      bRe[i] = ar - re;
      aIm[i] = ai + im;
      bIm[i] = ai - im;
    }
  }
}
