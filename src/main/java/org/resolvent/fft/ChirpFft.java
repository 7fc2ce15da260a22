package org.resolvent.fft;

import java.util.Arrays;
import org.resolvent.array.Lanes;
import org.resolvent.array.Parallel;
import org.resolvent.array.Scratch;

/**
 * Bluestein's transform for any length: with c_j = e^(−πi j²/n), X_k = c_k Σ (x_j c_j)
 * conj(c_(k−j)), a convolution done at a smooth length. Only periodic boundaries need it; open ones
 * are padded.
 */
final class ChirpFft implements RowFft {
  private final int length;
  private final int padded;
  private final RowFft inner;
  private final Twiddles chirp;
  private final float[][] filterRe;
  private final float[][] filterIm;

  ChirpFft(int length) {
    this.length = length;
    padded = FftSizes.atLeast(2 * length - 1);
    inner = new MixedRadixFft(padded);
    chirp = new Twiddles(length, 1, this::angle);
    filterRe = new float[padded][1];
    filterIm = new float[padded][1];
    for (int j = 1 - length; j < length; j++) {
      filterRe[Math.floorMod(j, padded)][0] = (float) (Math.cos(angle(j)) / padded);
      filterIm[Math.floorMod(j, padded)][0] = (float) (-Math.sin(angle(j)) / padded);
    }
    Parallel.forEach(1, (index, scratch) -> inner.forward(filterRe, filterIm, 1, scratch));
  }

  private double angle(int j) {
    return -Math.PI * (double) ((long) j * j % (2L * length)) / length;
  }

  @Override
  public void forward(float[][] re, float[][] im, int lanes, Scratch scratch) {
    float[][] longRe = scratch.rows(padded, lanes);
    float[][] longIm = scratch.rows(padded, lanes);
    for (int j = 0; j < length; j++) {
      Lanes.copy(longRe[j], re[j], lanes);
      Lanes.copy(longIm[j], im[j], lanes);
      chirp.rotate(j, longRe[j], longIm[j], lanes);
    }
    for (int j = length; j < padded; j++) {
      Arrays.fill(longRe[j], 0, lanes, 0);
      Arrays.fill(longIm[j], 0, lanes, 0);
    }
    inner.forward(longRe, longIm, lanes, scratch);
    for (int j = 0; j < padded; j++) {
      float cos = filterRe[j][0];
      float sin = filterIm[j][0];
      Lanes.mix(longRe[j], longIm[j], cos, -sin, sin, cos, lanes);
    }
    inner.backward(longRe, longIm, lanes, scratch);
    for (int j = 0; j < length; j++) {
      chirp.rotate(j, longRe[j], longIm[j], lanes);
      Lanes.copy(re[j], longRe[j], lanes);
      Lanes.copy(im[j], longIm[j], lanes);
    }
  }
}
