package org.resolvent.calibration.flaw;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.blocks.Binning;

/**
 * Splits a profile along one axis into a smooth curve, the specimen as far as the PSF passes it,
 * and a flaw, which is white. The most likely spectrum v (1 + a / λ² + c |M|²), for the second
 * difference's symbol λ and the PSF's transfer M, tells them apart: v over it is the flaw's share.
 */
final class WhitePart {
  /** A flaw shows at the frequencies where the PSF passes less power than this. */
  private static final double STOPPED_POWER = 0.01;

  /** It takes so many of them, and this share of all, to tell it from the specimen. */
  private static final int FEWEST_STOPPED = 4;

  private static final double STOPPED_SHARE = 0.3;

  /** The most by which the specimen's power is taken to exceed the flaw's. */
  private static final double MOST_SPECIMEN_POWER = 1e7;

  private final int length;

  /** cos(π m / (2 length)), over a period. */
  private final double[] cosines;

  /** |M|² at the frequencies of the cosine basis. */
  private final double[] transfer;

  /** For profiles of a length, under a PSF of sum 1. */
  WhitePart(Volume psf, int axis, int length) {
    this.length = length;
    cosines =
        IntStream.range(0, 4 * length)
            .mapToDouble(m -> Math.cos(Math.PI * m / (2 * length)))
            .toArray();
    float[] light = spread(psf, axis);
    transfer = new double[length];
    for (int k = 0; k < length; k++) {
      double re = 0;
      double im = 0;
      for (int i = 0; i < light.length; i++) {
        re += light[i] * cosine(2L * k * i);
        im += light[i] * cosine(2L * k * i + length);
      }
      transfer[k] = re * re + im * im;
    }
  }

  /** A PSF summed over the other axes. */
  static float[] spread(Volume psf, int axis) {
    Shape across = Shape.of(other -> other == axis ? 1 : psf.shape().size(other));
    return Binning.sum(psf, across.width(), across.height(), across.depth()).toArray();
  }

  /** The mean of the middle half of some values, which no single object moves. */
  static double middleMean(double[] values) {
    Arrays.sort(values);
    return Arrays.stream(values, values.length / 4, values.length - values.length / 4)
        .average()
        .orElse(0);
  }

  /** Whether the PSF stops enough frequencies. */
  boolean canBeTold() {
    return Arrays.stream(transfer).filter(power -> power < STOPPED_POWER).count()
        >= Math.max(FEWEST_STOPPED, STOPPED_SHARE * length);
  }

  /** The flaw's most likely values, and the deviation of which they are a sample. */
  record Estimate(List<Double> values, double deviation) {}

  Estimate of(double[] profile) {
    double[] spectrum =
        IntStream.range(0, length).mapToDouble(k -> coefficient(profile, k)).toArray();
    double[] share = share(spectrum);
    double[] values = new double[length];
    for (int k = 1; k < length; k++) {
      for (int i = 0; i < length; i++) {
        values[i] += share[k] * spectrum[k] * basis(k, i);
      }
    }
    return new Estimate(
        Arrays.stream(values).boxed().toList(), Math.sqrt(variance(spectrum, share)));
  }

  /** A profile's power at each high frequency that the PSF stops. */
  DoubleStream stoppedPowers(double[] profile) {
    return IntStream.range(length / 3, length)
        .filter(k -> transfer[k] < STOPPED_POWER)
        .mapToDouble(k -> Math.pow(coefficient(profile, k), 2));
  }

  private double coefficient(double[] profile, int k) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += profile[i] * basis(k, i);
    }
    return sum;
  }

  /** The orthonormal cosine basis, for k above 0. */
  private double basis(int k, int i) {
    return Math.sqrt(2.0 / length) * cosine(k * (2L * i + 1));
  }

  private double cosine(long m) {
    return cosines[(int) (m % cosines.length)];
  }

  private double[] share(double[] spectrum) {
    double[] bend =
        IntStream.range(0, length).mapToDouble(k -> Math.pow(2 - 2 * cosine(2L * k), 2)).toArray();
    double[] best = new double[length];
    double least = Double.POSITIVE_INFINITY;
    for (double a = Math.pow(length, -4); a < MOST_SPECIMEN_POWER; a *= 3) {
      for (double c = 0.1; c < MOST_SPECIMEN_POWER; c *= 5) {
        double[] share = new double[length];
        double cost = 0;
        for (int k = 1; k < length; k++) {
          share[k] = 1 / (1 + a / bend[k] + c * transfer[k]);
          cost -= Math.log(share[k]);
        }
        cost += (length - 1) * Math.log(variance(spectrum, share));
        if (cost < least) {
          least = cost;
          best = share;
        }
      }
    }
    return best;
  }

  /** The most likely v. */
  private double variance(double[] spectrum, double[] share) {
    return IntStream.range(1, length).mapToDouble(k -> share[k] * spectrum[k] * spectrum[k]).sum()
        / (length - 1);
  }
}
