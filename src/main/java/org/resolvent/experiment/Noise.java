package org.resolvent.experiment;

import java.util.random.RandomGenerator;
import org.apache.commons.math3.special.Gamma;
import org.resolvent.core.BadInputException;

/** Turns the noise-free intensity m of a voxel into a measurement. */
@FunctionalInterface
public interface Noise {
  /** No noise. */
  Noise NONE = (mean, random) -> mean;

  /** One measurement. */
  double sample(double mean, RandomGenerator random);

  /** Adds white Gaussian noise of a standard deviation. */
  static Noise gaussian(double sigma) {
    BadInputException.requireNonNegative("sigma", sigma);
    return (mean, random) -> mean + sigma * random.nextGaussian();
  }

  /** offset + gain · Poisson((m − offset) / gain). Below the offset there are no photons. */
  static Noise poisson(double gain, double offset) {
    BadInputException.requirePositive("gain", gain);
    return (mean, random) -> offset + gain * photons((mean - offset) / gain, random);
  }

  /** Replaces a fraction of the voxels by either of two values, with equal chances. */
  static Noise impulse(double fraction, double low, double high) {
    if (!(fraction >= 0 && fraction <= 1)) {
      throw new BadInputException("fraction must lie between 0 and 1, not " + fraction + ".");
    }
    return (mean, random) ->
        random.nextDouble() >= fraction ? mean : random.nextBoolean() ? high : low;
  }

  /** This noise, and then another on top of it. */
  default Noise then(Noise next) {
    return (mean, random) -> next.sample(sample(mean, random), random);
  }

  /**
   * A product of uniform numbers for small means, and else Hörmann's transformed rejection. The
   * sampler of commons-math takes an object for each mean, and stops at 2³¹.
   */
  private static double photons(double mean, RandomGenerator random) {
    if (mean < 10) {
      double limit = Math.exp(-mean);
      int count = 0;
      for (double product = random.nextDouble(); product > limit; product *= random.nextDouble()) {
        count++;
      }
      return count;
    }
    if (mean > 1e9) {
      // The test below would drown in rounding here, and the skew is under 10⁻⁴.
      return Math.rint(mean + Math.sqrt(mean) * random.nextGaussian());
    }
    double b = 0.931 + 2.53 * Math.sqrt(mean);
    double a = -0.059 + 0.02483 * b;
    while (true) {
      double u = random.nextDouble() - 0.5;
      double v = random.nextDouble();
      double edge = 0.5 - Math.abs(u);
      double count = Math.floor((2 * a / edge + b) * u + mean + 0.43);
      if (edge >= 0.07 && v <= 0.9277 - 3.6224 / (b - 2)) {
        return count;
      }
      double height = v * (1.1239 + 1.1328 / (b - 3.4)) / (a / (edge * edge) + b);
      if (count >= 0
          && Math.log(height) <= count * Math.log(mean) - mean - Gamma.logGamma(count + 1)) {
        return count;
      }
    }
  }
}
