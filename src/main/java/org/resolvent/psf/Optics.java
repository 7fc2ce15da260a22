package org.resolvent.psf;

import static org.resolvent.psf.sampling.Numbers.brief;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.resolvent.core.BadInputException;
import org.resolvent.core.Internal;

/**
 * A microscope, as far as its PSF goes. Immutable: each {@code with} method returns a changed copy.
 * Wavelengths are in nm, in vacuum, and the depth is in µm.
 */
public final class Optics implements Cloneable {
  private static final double AIR = 1;
  private static final double WATER = 1.333;
  private static final double OIL = 1.515;
  private static final double USUAL_STOKES_RATIO = 0.92;

  /** Dyes take two photons best at somewhat under twice the wavelength for one. */
  private static final double USUAL_TWO_PHOTON_RATIO = 1.75;

  private double na;
  private double wavelength;
  private double index;
  private OptionalDouble excitation = OptionalDouble.empty();
  private OptionalDouble sampleIndex = OptionalDouble.empty();
  private double depth;
  private Modality modality = Modality.WIDEFIELD;
  private double pinhole = 1;
  private double pinholeSpacing = 5;
  private double sheetNa = 0.1;
  private PsfModel model = PsfModel.GIBSON_LANNI;

  private Optics() {}

  /** A widefield microscope, immersed as usual: in air up to NA 0.95, water to 1.27, then oil. */
  public static Optics of(double na, double wavelength) {
    return of(na, wavelength, na <= 0.95 ? AIR : na <= 1.27 ? WATER : OIL);
  }

  /** A widefield microscope from its aperture, emission wavelength and immersion index. */
  public static Optics of(double na, double wavelength, double index) {
    return new Optics()
        .with(
            optics -> {
              optics.na = na;
              optics.wavelength = wavelength;
              optics.index = index;
            });
  }

  /** Sets the emission wavelength. */
  public Optics withWavelength(double nanometres) {
    return with(optics -> optics.wavelength = nanometres);
  }

  /** Sets the refractive index of the immersion medium. */
  public Optics withIndex(double value) {
    return with(optics -> optics.index = value);
  }

  /**
   * Sets the excitation wavelength, which is otherwise 0.92 times the emission's. For two photons,
   * set the modality first; the default is then 1.75 times.
   */
  public Optics withExcitation(double nanometres) {
    return with(optics -> optics.excitation = OptionalDouble.of(nanometres));
  }

  /** Sets the refractive index of the sample, which is otherwise the immersion's. */
  public Optics withSampleIndex(double value) {
    return with(optics -> optics.sampleIndex = OptionalDouble.of(value));
  }

  /** Sets the distance from the coverslip into the sample, which is otherwise 0. */
  public Optics withDepth(double micrometres) {
    return with(optics -> optics.depth = micrometres);
  }

  /** Sets the kind of microscope. */
  public Optics withModality(Modality value) {
    return with(optics -> optics.modality = Objects.requireNonNull(value));
  }

  /** Sets a confocal pinhole's diameter, in units of 1.22 wavelength / NA. It is otherwise 1. */
  public Optics withPinhole(double airyUnits) {
    return with(optics -> optics.pinhole = airyUnits);
  }

  /**
   * Sets the distance between a spinning disc's pinholes, in their diameters. It is otherwise 5.
   */
  public Optics withPinholeSpacing(double diameters) {
    return with(optics -> optics.pinholeSpacing = diameters);
  }

  /** Sets the numerical aperture. */
  public Optics withNa(double value) {
    return with(optics -> optics.na = value);
  }

  /** Sets the numerical aperture of a light sheet, which is otherwise 0.1. */
  public Optics withSheetNa(double value) {
    return with(optics -> optics.sheetNa = value);
  }

  /** Sets the theory of diffraction, which is otherwise Gibson and Lanni's. */
  public Optics withModel(PsfModel value) {
    return with(optics -> optics.model = Objects.requireNonNull(value));
  }

  /** The objective's numerical aperture. */
  public double na() {
    return na;
  }

  /** See {@link #withWavelength}. */
  public double wavelength() {
    return wavelength;
  }

  /** See {@link #withIndex}. */
  public double index() {
    return index;
  }

  /** See {@link #withExcitation}. */
  public double excitation() {
    return excitation.orElse(usualExcitationRatio(modality) * wavelength);
  }

  /** The excitation's wavelength over the emission's. */
  @Internal
  public static double usualExcitationRatio(Modality modality) {
    return modality == Modality.TWO_PHOTON ? USUAL_TWO_PHOTON_RATIO : USUAL_STOKES_RATIO;
  }

  /** See {@link #withSampleIndex}. */
  public double sampleIndex() {
    return sampleIndex.orElse(index);
  }

  /** See {@link #withDepth}. */
  public double depth() {
    return depth;
  }

  /** See {@link #withModality}. */
  public Modality modality() {
    return modality;
  }

  /** See {@link #withPinhole}. */
  public double pinhole() {
    return pinhole;
  }

  /** See {@link #withPinholeSpacing}. */
  public double pinholeSpacing() {
    return pinholeSpacing;
  }

  /** The longest wavelength whose focus shapes the PSF. */
  @Internal
  public double longestWavelength() {
    return modality == Modality.TWO_PHOTON ? excitation() : wavelength;
  }

  /** See {@link #withSheetNa}. */
  public double sheetNa() {
    return sheetNa;
  }

  /** See {@link #withModel}. */
  public PsfModel model() {
    return model;
  }

  private Optics with(Consumer<Optics> change) {
    try {
      Optics copy = (Optics) clone();
      change.accept(copy);
      copy.check();
      return copy;
    } catch (CloneNotSupportedException impossible) {
      throw new AssertionError(impossible);
    }
  }

  private void check() {
    requireWithin("na", na, 0.01, 2, "it is the numerical aperture engraved on the objective");
    requireWithin("wavelength", wavelength, 150, 3000, "give it in nm, such as 520");
    requireWithin("index", index, 1, 2.5, "air has 1, water 1.333 and oil 1.515");
    if (na > index) {
      throw new BadInputException(
          "na "
              + brief(na)
              + " is above the immersion's refractive index "
              + brief(index)
              + ", which no objective can be: lower na or set index (water 1.333, oil 1.515).");
    }
    if (excitation.isPresent() && modality == Modality.TWO_PHOTON) {
      requireWithin(
          "excitation",
          excitation(),
          wavelength,
          4 * wavelength,
          "for two photons, give the laser's wavelength in nm, such as 920");
    } else if (excitation.isPresent()) {
      requireWithin(
          "excitation",
          excitation(),
          150,
          wavelength,
          "give it in nm, below the emission's wavelength unless the modality is two-photon");
    }
    requireWithin("The sample's index", sampleIndex(), 1, 2.5, "water has 1.333 and glycerol 1.47");
    requireWithin("depth", depth, 0, 5000, "give it in µm from the coverslip");
    requireWithin(
        "pinhole",
        pinhole,
        modality == Modality.SPINNING_DISC ? 0.1 : 0,
        20,
        "give its diameter in Airy units, such as 1");
    requireWithin(
        "pinhole_spacing", pinholeSpacing, 2, 20, "give it in pinhole diameters, such as 5");
    requireWithin("The sheet's NA", sheetNa, 0.001, 1.5, "a usual light sheet has 0.02 to 0.3");
  }

  private static void requireWithin(
      String name, double value, double low, double high, String hint) {
    if (!(value >= low && value <= high)) {
      throw new BadInputException(
          name
              + " must be from "
              + brief(low)
              + " to "
              + brief(high)
              + ", not "
              + brief(value)
              + ": "
              + hint
              + ".");
    }
  }

  private List<Object> values() {
    return List.of(
        na,
        wavelength,
        index,
        excitation(),
        sampleIndex(),
        depth,
        modality,
        pinhole,
        pinholeSpacing,
        sheetNa,
        model);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Optics optics && values().equals(optics.values());
  }

  @Override
  public int hashCode() {
    return values().hashCode();
  }

  /** Every value that shapes the PSF, in words for a log. */
  @Override
  public String toString() {
    String lit = ", excitation " + brief(excitation()) + " nm";
    String kind =
        switch (modality) {
          case WIDEFIELD -> "widefield";
          case CONFOCAL -> "confocal, pinhole " + brief(pinhole) + " AU" + lit;
          case TWO_PHOTON -> "two-photon" + lit;
          case SPINNING_DISC ->
              "spinning-disc, pinholes of "
                  + brief(pinhole)
                  + " AU, "
                  + brief(pinholeSpacing)
                  + " diameters apart"
                  + lit;
          case LIGHT_SHEET -> "light-sheet, sheet NA " + brief(sheetNa) + lit;
        };
    String sample =
        sampleIndex() == index
            ? ""
            : ", " + brief(depth) + " µm deep in index " + brief(sampleIndex());
    return kind
        + ", NA "
        + brief(na)
        + ", emission "
        + brief(wavelength)
        + " nm, index "
        + brief(index)
        + sample
        + ", "
        + model.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
