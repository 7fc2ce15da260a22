package org.resolvent.measurement;

import java.util.Optional;
import org.resolvent.restore.Levels;
import org.resolvent.restore.NoiseModel;

/**
 * The law of one view's noise, in its own units. A value that the model has no use for is 0.
 *
 * @param sigma the deviation of the Gaussian or read noise, or the scale of impulse noise
 * @param gain the intensity of one photon
 * @param offset the intensity of no photons
 */
public record Detector(NoiseModel noise, double sigma, double gain, double offset) {
  /** No voxel is taken to be more certain than one that expects this many photons. */
  private static final double FEWEST_PHOTONS = 0.1;

  /** The detector that levels state, if they give the model and all of its parameters. */
  public static Optional<Detector> of(Levels levels) {
    NoiseModel noise = levels.noise();
    double sigma = noise.usesSigma() ? levels.sigma().orElse(Double.NaN) : 0;
    double gain = noise.countsPhotons() ? levels.gain().orElse(Double.NaN) : 0;
    double offset = noise.countsPhotons() ? levels.offset().orElse(Double.NaN) : 0;
    return noise == NoiseModel.AUTO || Double.isNaN(sigma + gain + offset)
        ? Optional.empty()
        : Optional.of(new Detector(noise, sigma, gain, offset));
  }

  /** The reverse of {@link #of}. */
  public Levels toLevels() {
    Levels levels = Levels.automatic().withNoise(noise);
    levels = noise.usesSigma() ? levels.withSigma(sigma) : levels;
    return countsPhotons() ? levels.withGain(gain).withOffset(offset) : levels;
  }

  /** Whether the variance grows with the intensity. */
  public boolean countsPhotons() {
    return noise.countsPhotons();
  }

  /** The intensity at which the variance of photon noise would be zero. */
  public double darkLevel() {
    return offset - sigma * sigma / gain;
  }

  /** The same detector for values in other units. */
  public Detector in(Units units) {
    return new Detector(noise, sigma / units.scale(), gain / units.scale(), units.toSolver(offset));
  }

  /** The noise's variance at an intensity. */
  public double variance(double intensity) {
    return countsPhotons()
        ? gain * Math.max(intensity - darkLevel(), FEWEST_PHOTONS * gain)
        : sigma * sigma;
  }

  /** An intensity on a scale on which the noise has a deviation of 1. */
  public double stabilised(double intensity) {
    return countsPhotons() ? 2 * Math.sqrt(variance(intensity)) / gain : intensity / sigma;
  }
}
