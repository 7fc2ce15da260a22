package org.resolvent.fft;

import java.util.Arrays;
import org.resolvent.array.Lanes;
import org.resolvent.array.Scratch;

/**
 * Decimation in time for lengths with factors 2, 3 and 5, depth first so that short transforms stay
 * in cache. Radices 3, 4 and 5 are built from two-row loops, because Java 17 leaves the longer
 * bodies scalar.
 */
final class MixedRadixFft implements RowFft {
  private static final Twiddles QUARTER_TURN = new Twiddles(1, 1, k -> -Math.PI / 2);
  private static final Twiddles THIRD_TURN_SINE =
      new Twiddles(1, Math.sqrt(0.75), k -> -Math.PI / 2);
  private static final float SIN_72 = (float) Math.sin(0.4 * Math.PI);
  private static final float SIN_144 = (float) Math.sin(0.8 * Math.PI);
  private static final float COS_72_LESS_MEAN = (float) (Math.sqrt(5) / 4);

  private final int length;
  private final Twiddles roots;
  private final int[] order;

  MixedRadixFft(int length) {
    this.length = length;
    roots = new Twiddles(length, 1, k -> -2 * Math.PI * k / length);
    order = new int[length];
    Arrays.setAll(order, position -> inputAt(position, length));
  }

  /** The last stage's radix. The odd ones come first, where they need the fewest twiddles. */
  private static int radix(int size) {
    if (size % 2 == 0) {
      return size % 4 == 0 ? 4 : 2;
    }
    return size % 3 == 0 ? 3 : 5;
  }

  private static int inputAt(int position, int size) {
    if (size == 1) {
      return 0;
    }
    int part = size / radix(size);
    return position / part + radix(size) * inputAt(position % part, part);
  }

  @Override
  public void forward(float[][] re, float[][] im, int lanes, Scratch scratch) {
    float[][] before = scratch.table(length);
    reorder(re, before);
    reorder(im, before);
    if (length > 1) {
      transform(re, im, 0, length, lanes);
    }
  }

  private void reorder(float[][] rows, float[][] before) {
    System.arraycopy(rows, 0, before, 0, length);
    for (int position = 0; position < length; position++) {
      rows[position] = before[order[position]];
    }
  }

  private void transform(float[][] re, float[][] im, int first, int size, int lanes) {
    int radix = radix(size);
    int part = size / radix;
    for (int j = 0; j < radix && part > 1; j++) {
      transform(re, im, first + j * part, part, lanes);
    }
    for (int k = 0; k < part; k++) {
      int root = k * (length / size);
      switch (radix) {
        case 2 -> roots.butterfly(root, re, im, first + k, first + k + part, lanes);
        case 3 -> radix3(re, im, first + k, part, root, lanes);
        case 4 -> radix4(re, im, first + k, part, root, lanes);
        default -> radix5(re, im, first + k, part, root, lanes);
      }
    }
  }

  private void radix3(float[][] re, float[][] im, int a, int stride, int root, int lanes) {
    int b = a + stride;
    int c = b + stride;
    if (root > 0) {
      roots.rotate(root, re[b], im[b], lanes);
    }
    roots.butterfly(2 * root, re, im, b, c, lanes);
    Lanes.mix(re[a], re[b], 1, 1, 1, -0.5f, lanes);
    Lanes.mix(im[a], im[b], 1, 1, 1, -0.5f, lanes);
    THIRD_TURN_SINE.butterfly(0, re, im, b, c, lanes);
  }

  private void radix4(float[][] re, float[][] im, int a, int stride, int root, int lanes) {
    int b = a + stride;
    int c = b + stride;
    int d = c + stride;
    roots.butterfly(2 * root, re, im, a, c, lanes);
    roots.butterfly(2 * root, re, im, b, d, lanes);
    roots.butterfly(root + length / 4, re, im, c, d, lanes);
    roots.butterfly(root, re, im, a, b, lanes);
    swap(re, b, c);
    swap(im, b, c);
  }

  private void radix5(float[][] re, float[][] im, int a, int stride, int root, int lanes) {
    int b = a + stride;
    int c = b + stride;
    int d = c + stride;
    int e = d + stride;
    if (root > 0) {
      roots.rotate(root, re[b], im[b], lanes);
      roots.rotate(2 * root, re[c], im[c], lanes);
    }
    roots.butterfly(4 * root, re, im, b, e, lanes);
    roots.butterfly(3 * root, re, im, c, d, lanes);
    cosinesOfFifths(re[a], re[b], re[c], lanes);
    cosinesOfFifths(im[a], im[b], im[c], lanes);
    Lanes.mix(re[e], re[d], SIN_72, SIN_144, SIN_144, -SIN_72, lanes);
    Lanes.mix(im[e], im[d], SIN_72, SIN_144, SIN_144, -SIN_72, lanes);
    QUARTER_TURN.butterfly(0, re, im, b, e, lanes);
    QUARTER_TURN.butterfly(0, re, im, c, d, lanes);
  }

  /** (a, b, c) = (a + b + c, a + b cos 72° + c cos 144°, a + b cos 144° + c cos 72°). */
  private static void cosinesOfFifths(float[] a, float[] b, float[] c, int n) {
    for (int i = 0; i < n; i++) {
      float first = a[i];
      float second = b[i];
      float third = c[i];
      float sum = second + third;
      float spread = (second - third) * COS_72_LESS_MEAN;
      float middle = first - 0.25f * sum;
      a[i] = first + sum;
      b[i] = middle + spread;
      c[i] = middle - spread;
    }
  }

  private static void swap(float[][] rows, int a, int b) {
    float[] kept = rows[a];
    rows[a] = rows[b];
    rows[b] = kept;
  }
}
