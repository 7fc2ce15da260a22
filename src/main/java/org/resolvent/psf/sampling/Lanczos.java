package org.resolvent.psf.sampling;

import java.util.Arrays;

/** Interpolation by a windowed sinc, which hardly blurs a well-sampled image. */
public final class Lanczos {
  /** The samples used on either side. */
  static final int REACH = 4;

  private final int first;
  private final double[] weights = new double[2 * REACH];

  /** Interpolates at a position, and at any whole number of samples beyond it. */
  public Lanczos(double position) {
    first = (int) Math.floor(position) - REACH + 1;
    Arrays.setAll(weights, i -> sinc(first + i - position) * sinc((first + i - position) / REACH));
    double sum = Arrays.stream(weights).sum();
    Arrays.setAll(weights, i -> weights[i] / sum);
  }

  /** The value {@code beyond} samples past the position; the end samples repeat outside. */
  public double at(double[] samples, int beyond) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * Lines.clamped(samples, first + beyond + i);
    }
    return sum;
  }

  private static double sinc(double x) {
    return x == 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
  }
}
