package org.resolvent.restore;

import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.resolvent.core.BadInputException;

/**
 * The noise and the intensities of one observation, in its own units. It is immutable, and what is
 * not set is found from the image.
 *
 * <p>The result x is in the units of the first observation, whose background b bounds it from
 * below. Observation k sees brightness_k · H_k (x − b) + background_k.
 */
public final class Levels implements Cloneable {
  private static final Levels AUTOMATIC = new Levels();

  private NoiseModel noise = NoiseModel.AUTO;
  private OptionalDouble sigma = OptionalDouble.empty();
  private OptionalDouble gain = OptionalDouble.empty();
  private OptionalDouble offset = OptionalDouble.empty();
  private Limit background = Limit.AUTO;
  private Limit saturation = Limit.AUTO;
  private OptionalDouble brightness = OptionalDouble.empty();

  private Levels() {}

  /** Everything from the image. */
  public static Levels automatic() {
    return AUTOMATIC;
  }

  /** Gaussian noise of a standard deviation. */
  public static Levels gaussian(double sigma) {
    return AUTOMATIC.withNoise(NoiseModel.GAUSSIAN).withSigma(sigma);
  }

  /** Photon noise, with {@code gain} units a photon above {@code offset}. */
  public static Levels poisson(double gain, double offset) {
    return AUTOMATIC.withNoise(NoiseModel.POISSON).withGain(gain).withOffset(offset);
  }

  /** Sets the noise model. Later observations default to the first one's, if that was given. */
  public Levels withNoise(NoiseModel model) {
    return with(copy -> copy.noise = model);
  }

  /** Sets the standard deviation of the Gaussian or read noise, or the scale of impulse noise. */
  public Levels withSigma(double value) {
    return with(
        copy -> copy.sigma = OptionalDouble.of(BadInputException.requirePositive("sigma", value)));
  }

  /** Sets the intensity of one photon. */
  public Levels withGain(double value) {
    return with(
        copy -> copy.gain = OptionalDouble.of(BadInputException.requirePositive("gain", value)));
  }

  /** Sets the intensity of no photons. */
  public Levels withOffset(double value) {
    return with(
        copy -> copy.offset = OptionalDouble.of(BadInputException.requireFinite("offset", value)));
  }

  /** Sets how bright the scene is here, relative to the first observation, whose own is 1. */
  public Levels withBrightness(double value) {
    return with(
        copy ->
            copy.brightness =
                OptionalDouble.of(BadInputException.requirePositive("brightness", value)));
  }

  /** Sets the intensity where there is no specimen. */
  public Levels withBackground(Limit limit) {
    return with(copy -> copy.background = limit);
  }

  /** Sets the intensity from which a voxel counts as saturated, and so as unobserved. */
  public Levels withSaturation(Limit limit) {
    return with(copy -> copy.saturation = limit);
  }

  /** See {@link #withNoise}. */
  public NoiseModel noise() {
    return noise;
  }

  /** See {@link #withSigma}. */
  public OptionalDouble sigma() {
    return sigma;
  }

  /** See {@link #withGain}. */
  public OptionalDouble gain() {
    return gain;
  }

  /** See {@link #withOffset}. */
  public OptionalDouble offset() {
    return offset;
  }

  /** See {@link #withBrightness}. */
  public OptionalDouble brightness() {
    return brightness;
  }

  /** See {@link #withBackground}. */
  public Limit background() {
    return background;
  }

  /** See {@link #withSaturation}. */
  public Limit saturation() {
    return saturation;
  }

  private Levels with(Consumer<Levels> change) {
    try {
      Levels copy = (Levels) super.clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException impossible) {
      throw new AssertionError(impossible);
    }
  }
}
