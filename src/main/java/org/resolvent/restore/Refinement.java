package org.resolvent.restore;

import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.resolvent.core.BadInputException;
import org.resolvent.psf.sampling.Numbers;

/**
 * How the PSF of a single observation is fitted to its stack. It is immutable. What is set is used
 * as it is, so that the values in {@link Restoration#resolved} give the same blur with no search.
 */
public final class Refinement implements Cloneable {
  /** Whether a PSF that is an image is flipped in z. */
  public enum Flip {
    /** A lopsided one is tried both ways, unless refining is off or a weight is given. */
    AUTO,
    /** It is. */
    YES,
    /** It is not. */
    NO,
    /** It is not, but it fitted better flipped, and a warning says so. */
    SUSPECT
  }

  private static final Refinement AUTOMATIC = new Refinement();

  private Toggle refinePsf = Toggle.AUTO;
  private OptionalDouble effectiveNa = OptionalDouble.empty();
  private OptionalDouble effectiveMountant = OptionalDouble.empty();
  private OptionalDouble effectiveDepth = OptionalDouble.empty();
  private OptionalDouble depthSlope = OptionalDouble.empty();
  private Flip flipPsf = Flip.AUTO;

  private Refinement() {}

  /** With nothing set. */
  public static Refinement automatic() {
    return AUTOMATIC;
  }

  /**
   * Sets whether what is not set here is found from the image. By default it is if the PSF comes
   * from {@link Observation#withOptics} and no weight is given. For any other PSF, yes lets it be
   * flipped.
   */
  public Refinement withRefinePsf(Toggle value) {
    return with(copy -> copy.refinePsf = value);
  }

  /** Sets the aperture that the objective achieves. */
  public Refinement withEffectiveNa(double value) {
    return with(
        copy -> copy.effectiveNa = OptionalDouble.of(within("effective_na", value, 0.01, 2)));
  }

  /** Sets the refractive index in which {@link #withEffectiveDepth} is measured. */
  public Refinement withEffectiveMountant(double value) {
    return with(
        copy ->
            copy.effectiveMountant =
                OptionalDouble.of(within("effective_mountant", value, 1, 2.5)));
  }

  /**
   * Sets the depth of the stack's middle plane, in µm. A negative one gives the PSF of its size,
   * flipped in z.
   */
  public Refinement withEffectiveDepth(double value) {
    return with(
        copy ->
            copy.effectiveDepth = OptionalDouble.of(within("effective_depth", value, -5000, 5000)));
  }

  /** Sets how much the effective depth grows for each µm along z; 0 is one PSF for all planes. */
  public Refinement withDepthSlope(double value) {
    return with(copy -> copy.depthSlope = OptionalDouble.of(within("depth_slope", value, 0, 2.5)));
  }

  /** Sets whether a PSF that is an image is flipped in z. */
  public Refinement withFlipPsf(Flip value) {
    return with(copy -> copy.flipPsf = value);
  }

  /** See {@link #withRefinePsf}. */
  public Toggle refinePsf() {
    return refinePsf;
  }

  /** See {@link #withEffectiveNa}. */
  public OptionalDouble effectiveNa() {
    return effectiveNa;
  }

  /** See {@link #withEffectiveMountant}. */
  public OptionalDouble effectiveMountant() {
    return effectiveMountant;
  }

  /** See {@link #withEffectiveDepth}. */
  public OptionalDouble effectiveDepth() {
    return effectiveDepth;
  }

  /** See {@link #withDepthSlope}. */
  public OptionalDouble depthSlope() {
    return depthSlope;
  }

  /** See {@link #withFlipPsf}. */
  public Flip flipPsf() {
    return flipPsf;
  }

  private static double within(String key, double value, double low, double high) {
    if (!(value >= low && value <= high)) {
      throw new BadInputException(
          key
              + " must be from "
              + Numbers.brief(low)
              + " to "
              + Numbers.brief(high)
              + ", not "
              + Numbers.brief(value)
              + ".");
    }
    return value;
  }

  private Refinement with(Consumer<Refinement> change) {
    try {
      Refinement copy = (Refinement) super.clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException impossible) {
      throw new AssertionError(impossible);
    }
  }
}
