package org.resolvent.fft;

import java.util.Arrays;
import org.resolvent.array.Lanes;
import org.resolvent.array.Scratch;

/**
 * Real transforms across rows, keeping the frequencies 0 to n/2. An even length takes a complex
 * transform of half the length, of z_j = x_2j + i x_(2j+1); an odd length takes a full one.
 */
final class RealRowFft {
  private final int length;
  private final int half;
  private final boolean even;
  private final RowFft complex;
  private final Twiddles split;
  private final Twiddles merge;

  RealRowFft(int length) {
    this.length = length;
    half = length / 2;
    even = length % 2 == 0;
    complex = RowFft.of(even ? half : length);
    split = new Twiddles(half, 1, k -> -Math.PI / 2 - 2 * Math.PI * k / length);
    merge = new Twiddles(half, 1, k -> Math.PI / 2 + 2 * Math.PI * k / length);
  }

  /** The rows that each of the two tables needs. */
  int tableRows() {
    return even ? half + 1 : length;
  }

  /** The row that holds sample j before {@link #forward} and after {@link #backward}. */
  float[] sample(float[][] re, float[][] im, int j) {
    if (even) {
      return j % 2 == 0 ? re[j / 2] : im[j / 2];
    }
    return re[j];
  }

  void forward(float[][] re, float[][] im, int lanes, Scratch scratch) {
    for (int j = 0; j < length && !even; j++) {
      Arrays.fill(im[j], 0, lanes, 0);
    }
    complex.forward(re, im, lanes, scratch);
    if (even) {
      Lanes.copy(re[half], re[0], lanes);
      Lanes.copy(im[half], im[0], lanes);
      untangle(re, im, split, 0.5f, lanes);
    }
  }

  /** n times the inverse. */
  void backward(float[][] re, float[][] im, int lanes, Scratch scratch) {
    // These are real for a real signal. Rounding errors left in them would build up over
    // iterations.
    Arrays.fill(im[0], 0, lanes, 0);
    if (even) {
      Arrays.fill(im[half], 0, lanes, 0);
      untangle(re, im, merge, 1, lanes);
    } else {
      for (int k = 1; k <= half; k++) {
        Lanes.copy(re[length - k], re[k], lanes);
        Lanes.affine(im[length - k], im[k], -1, 0, lanes);
      }
    }
    complex.backward(re, im, lanes, scratch);
  }

  /** With S, D = scale (Z_k ± conj Z_(h−k)): Z_k = S + w_k D and Z_(h−k) = conj(S − w_k D). */
  private void untangle(float[][] re, float[][] im, Twiddles twiddles, float scale, int lanes) {
    for (int k = 0; 2 * k < half; k++) {
      int mirror = half - k;
      Lanes.mix(re[k], re[mirror], scale, scale, scale, -scale, lanes);
      Lanes.mix(im[k], im[mirror], scale, -scale, scale, scale, lanes);
      twiddles.butterfly(k, re, im, k, mirror, lanes);
      Lanes.affine(im[mirror], im[mirror], -1, 0, lanes);
    }
    if (half % 2 == 0) {
      Lanes.mix(re[half / 2], im[half / 2], 2 * scale, 0, 0, -2 * scale, lanes);
    }
  }
}
