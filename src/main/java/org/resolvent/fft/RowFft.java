package org.resolvent.fft;

import org.resolvent.array.Scratch;
import org.resolvent.core.Internal;

/**
 * Many complex transforms of one length side by side: element j of lane i is {@code re[j][i] + i
 * im[j][i]}. Every butterfly is then a vectorised loop over the lanes, and reordering moves only
 * references to rows.
 */
@Internal
public interface RowFft {
  static RowFft of(int length) {
    return FftSizes.isSmooth(length) ? new MixedRadixFft(length) : new ChirpFft(length);
  }

  /** X_k = Σ x_j e^(−2πi jk/n), in place. The rows may change places within their tables. */
  void forward(float[][] re, float[][] im, int lanes, Scratch scratch);

  /** n times the inverse, which is the forward transform with the two parts exchanged. */
  default void backward(float[][] re, float[][] im, int lanes, Scratch scratch) {
    forward(im, re, lanes, scratch);
  }
}
