package org.resolvent.command.group;

import java.util.List;
import org.resolvent.command.option.KeyGroup;
import org.resolvent.command.option.OnlyFor;
import org.resolvent.command.option.Options;
import org.resolvent.command.option.Trait;
import org.resolvent.command.option.Traits;
import org.resolvent.command.option.Values;
import org.resolvent.command.option.WordsOf;
import org.resolvent.core.Words;
import org.resolvent.job.optics.GivenOptics;
import org.resolvent.job.optics.Plausibility;
import org.resolvent.psf.Modality;
import org.resolvent.psf.PsfModel;
import org.scijava.plugin.Parameter;

/** A microscope, from which a PSF is computed. */
public final class OpticsKeys implements KeyGroup {
  @Parameter(
      label = "Numerical aperture",
      required = false,
      style = "number, positive, none",
      max = "2",
      description =
          "The NA engraved on the objective. With the wavelength it gives a PSF from the optics. The image's metadata supplies every value that is not given.")
  @Traits({Trait.OPTICS, Trait.NEEDED})
  @OnlyFor(
      key = "model",
      is = {"gibson-lanni", "richards-wolf", "born-wolf"})
  private String na = "";

  @Parameter(
      label = "Dye or emission (nm)",
      required = false,
      style = "number, list, none",
      min = "150",
      max = "3000",
      description =
          "One for all channels, or one for each, such as 460,520. The name of a common dye, such as DAPI, stands for its peak.")
  @Traits({Trait.OPTICS, Trait.NEEDED, Trait.PER_CHANNEL})
  @OnlyFor(
      key = "model",
      is = {"gibson-lanni", "richards-wolf", "born-wolf"})
  private String wavelength = "";

  @Parameter(
      label = "Microscope",
      description =
          "The kind of microscope, for a PSF from the optics. Unless it is given, it is what the image states, or confocal if its planes rule out widefield.")
  @WordsOf(Modality.class)
  @Traits(Trait.OPTICS)
  @OnlyFor(
      key = "model",
      is = {"gibson-lanni", "richards-wolf", "born-wolf"})
  private String modality = "widefield";

  @Parameter(
      label = "Immersion",
      style = "group:Optics, number, auto",
      min = "1",
      max = "2.5",
      description =
          "The refractive index of the immersion; auto is air up to NA 0.95, water up to 1.27, then oil.")
  @Traits({Trait.OPTICS, Trait.IMMERSION})
  @OnlyFor(
      key = "model",
      is = {"gibson-lanni", "richards-wolf", "born-wolf"})
  private String index = "auto";

  @Parameter(
      label = "Mountant",
      style = "group:Optics, number, auto",
      min = "1",
      max = "2.5",
      description = "The refractive index of the sample; auto is the immersion's.")
  @Traits({Trait.OPTICS, Trait.MOUNTANT})
  @OnlyFor(
      key = "model",
      is = {"gibson-lanni", "richards-wolf"})
  private String sampleIndex = "auto";

  @Parameter(
      label = "Depth in the sample (µm)",
      style = "group:Optics",
      min = "0",
      max = "5000",
      description =
          "The distance from the coverslip in µm, which matters when the two indices differ.")
  @Traits({Trait.OPTICS, Trait.PER_IMAGE})
  @OnlyFor(
      key = "model",
      is = {"gibson-lanni", "richards-wolf"})
  private double depth = 0;

  @Parameter(
      label = "Excitation wavelength (nm)",
      style = "group:Optics, number, list, auto",
      min = "150",
      max = "3000",
      description =
          "For all but widefield: one for each emission wavelength; auto is 0.92 times that, or 1.75 times for two-photon.")
  @Traits({Trait.OPTICS, Trait.PER_CHANNEL})
  @OnlyFor(
      key = "modality",
      is = {"confocal", "light-sheet", "two-photon", "spinning-disc"})
  private String excitation = "auto";

  @Parameter(
      label = "Pinhole (Airy units)",
      style = "group:Optics",
      min = "0",
      max = "20",
      description = "For confocal and spinning-disc: the pinhole's diameter in Airy units.")
  @Traits(Trait.OPTICS)
  @OnlyFor(
      key = "modality",
      is = {"confocal", "spinning-disc"})
  private double pinhole = 1;

  @Parameter(
      label = "Pinhole spacing (diameters)",
      style = "group:Optics",
      min = "2",
      max = "20",
      description =
          "For spinning-disc: the distance between pinholes over their diameter, such as 5 for 50 µm pinholes 250 µm apart.")
  @Traits(Trait.OPTICS)
  @OnlyFor(key = "modality", is = "spinning-disc")
  private double pinholeSpacing = 5;

  @Parameter(
      label = "Light sheet's NA",
      style = "group:Optics",
      min = "0.001",
      max = "1.5",
      description = "For light-sheet: the numerical aperture of the illumination.")
  @Traits(Trait.OPTICS)
  @OnlyFor(key = "modality", is = "light-sheet")
  private double sheetNa = 0.1;

  @Parameter(
      label = "PSF model",
      style = "group:Optics",
      description =
          "The theory of diffraction: scalar (gibson-lanni), vectorial (richards-wolf) or paraxial (born-wolf). Generate PSF has plain kernels too.")
  @WordsOf(PsfModel.class)
  @Traits(Trait.OPTICS)
  private String model = "gibson-lanni";

  private final List<String> kernels;
  private boolean open;
  private boolean optional;

  /** With the names of any plain kernels that {@code model} takes besides the theories. */
  public OpticsKeys(String... kernels) {
    this.kernels = List.of(kernels);
  }

  @Override
  public List<String> furtherWords(String key) {
    return key.equals("model")
        ? kernels
        : key.equals("modality") && open ? List.of("auto") : List.of();
  }

  /** For files that may each state another kind of microscope, so that none is the default. */
  public static OpticsKeys ofEachFile() {
    OpticsKeys keys = new OpticsKeys();
    keys.modality = "auto";
    keys.open = true;
    return keys;
  }

  /** For a command that works without them too. */
  public static OpticsKeys ifKnown() {
    OpticsKeys keys = new OpticsKeys();
    keys.optional = true;
    return keys;
  }

  @Override
  public boolean isOptional() {
    return optional;
  }

  /** The word of the theory or the kernel. */
  public String model() {
    return model;
  }

  /** Whether the aperture or the wavelength is given. */
  public boolean isBegun() {
    return Values.isGiven(na) || Values.isGiven(wavelength);
  }

  /** Whether both are, which is enough for a PSF. */
  public boolean isComplete() {
    return Values.isGiven(na) && Values.isGiven(wavelength);
  }

  /** The optics as far as they are given. A default that was named outranks what a file states. */
  public GivenOptics given(Options options) {
    return new GivenOptics(
        Values.number(na).orElse(Double.NaN),
        Values.numbers(wavelength),
        Values.number(index).orElse(Double.NaN),
        Values.numbers(excitation),
        options.get("modality").isGiven() && Values.isGiven(modality)
            ? Words.constant(Modality.class, modality)
            : null,
        options.get("pinhole").isGiven() ? pinhole : Double.NaN,
        new GivenOptics.Rest(
            Values.number(sampleIndex).orElse(Double.NaN),
            depth,
            pinholeSpacing,
            options.get("sheet_na").isGiven() ? sheetNa : Double.NaN,
            Words.constant(PsfModel.class, model)));
  }

  /** Refuses impossible optics before any image is opened. */
  public void check(Options options) {
    if (isComplete()) {
      given(options).alone().forEach(Plausibility::require);
    }
  }
}
