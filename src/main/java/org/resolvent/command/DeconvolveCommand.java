package org.resolvent.command;

import java.util.List;
import java.util.Optional;
import org.resolvent.command.option.ImageArgument;
import org.resolvent.command.option.Values;
import org.resolvent.core.BadInputException;
import org.resolvent.io.ImageSource;
import org.resolvent.job.Input;
import org.resolvent.job.Kind;
import org.resolvent.job.Request;
import org.resolvent.psf.Modality;
import org.resolvent.psf.Optics;
import org.resolvent.psf.PsfModel;
import org.resolvent.psf.VoxelSize;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Restores one blurred image, with a PSF that is given or computed from the optics. */
@Plugin(
    type = Command.class,
    headless = true,
    menuPath = "Plugins>Resolvent>Resolvent Deconvolve...",
    description = "Removes blur and noise, given the PSF or else the aperture and the wavelength.")
public final class DeconvolveCommand extends RestorationCommand {
  @Parameter(
      label = "PSF",
      required = false,
      description =
          "The image of a point: one for all channels, one with as many channels as the image, or one for each joined by semicolons.")
  private ImageArgument psf = ImageArgument.NONE;

  @Parameter(
      label = "Or: numerical aperture",
      required = false,
      style = "number, positive, none",
      max = "2",
      description =
          "The NA engraved on the objective. With the wavelength it takes the place of a PSF.")
  private String na = "";

  @Parameter(
      label = "Emission wavelength (nm)",
      required = false,
      style = "number, list, none",
      min = "150",
      max = "3000",
      description = "One for all channels, or one for each, such as 460,520.")
  private String wavelength = "";

  @Parameter(
      label = "Microscope",
      choices = {"widefield", "confocal", "light-sheet"},
      description = "The kind of microscope, for a PSF from the optics.")
  private String modality = "widefield";

  @Parameter(
      label = "Immersion index",
      style = "group:Optics, number, auto",
      min = "1",
      max = "2.5",
      description =
          "The refractive index of the immersion; auto is air up to NA 0.95, water up to 1.27, then oil.")
  private String index = "auto";

  @Parameter(
      label = "Sample index",
      style = "group:Optics, number, auto",
      min = "1",
      max = "2.5",
      description = "The refractive index of the sample; auto is the immersion's.")
  private String sampleIndex = "auto";

  @Parameter(
      label = "Depth in the sample (µm)",
      style = "group:Optics",
      min = "0",
      max = "5000",
      description =
          "The distance from the coverslip in µm, which matters when the two indices differ.")
  private double depth = 0;

  @Parameter(
      label = "Excitation wavelength (nm)",
      style = "group:Optics, number, list, auto",
      min = "150",
      max = "3000",
      description =
          "For confocal and light-sheet: one for each emission wavelength; auto is 0.92 times that.")
  private String excitation = "auto";

  @Parameter(
      label = "Pinhole (Airy units)",
      style = "group:Optics",
      min = "0",
      max = "20",
      description = "For confocal: the pinhole's diameter in Airy units.")
  private double pinhole = 1;

  @Parameter(
      label = "Light sheet's NA",
      style = "group:Optics",
      min = "0.001",
      max = "1.5",
      description = "For light-sheet: the numerical aperture of the illumination.")
  private double sheetNa = 0.1;

  @Parameter(
      label = "PSF model",
      style = "group:Optics",
      choices = {"gibson-lanni", "richards-wolf", "born-wolf"},
      description = "The theory of diffraction: scalar, vectorial or paraxial.")
  private String model = "gibson-lanni";

  @Parameter(
      label = "Pixel size (nm)",
      style = "group:Optics, number, auto",
      min = "1",
      description = "The width of a pixel in nm; auto reads the image's calibration.")
  private String pixelSize = "auto";

  @Parameter(
      label = "Z step (nm)",
      style = "group:Optics, number, auto",
      min = "1",
      description = "The distance between planes in nm; auto reads the image's calibration.")
  private String zStep = "auto";

  @Parameter(
      label = "Centre the PSF",
      style = "group:Optics",
      description =
          "Moves a given PSF to the middle of its image, so that the result is not shifted.")
  private boolean centrePsf = false;

  /** With the fixed defaults. */
  public DeconvolveCommand() {}

  @Override
  protected List<String> firstTab() {
    return List.of("image", "psf", "na", "wavelength", "modality", "strength");
  }

  @Override
  protected void check() {
    super.check();
    boolean anyOptics = Values.isGiven(na) || Values.isGiven(wavelength);
    if (anyOptics && !psf.isNone()) {
      throw new BadInputException("Give either psf, or na and wavelength, not both.");
    }
    if (psf.isNone() && !(Values.isGiven(na) && Values.isGiven(wavelength))) {
      throw new BadInputException("The blur is unknown: give psf, or both na and wavelength.");
    }
    optics();
  }

  @Override
  Request request(Input first, Host host) {
    Input input = first.withPsfs(host.openAll("psf", psf)).withOptics(optics());
    Request request = new Request(Kind.DECONVOLVE, List.of(input)).withCentrePsf(centrePsf);
    return Values.isGiven(pixelSize) || Values.isGiven(zStep)
        ? request.withVoxel(voxel(first.image()))
        : request;
  }

  private List<Optics> optics() {
    if (!psf.isNone()) {
      return List.of();
    }
    return new OpticsText(na, wavelength, excitation, index, sampleIndex)
        .channels(
            optics ->
                optics
                    .withModality(Values.choice(Modality.class, modality))
                    .withModel(Values.choice(PsfModel.class, model))
                    .withDepth(depth)
                    .withPinhole(pinhole)
                    .withSheetNa(sheetNa));
  }

  private VoxelSize voxel(ImageSource source) {
    boolean stack = source.layout().shape().depth() > 1;
    return new VoxelText(pixelSize, zStep).require(Optional.of(source), stack, "Deconvolving");
  }
}
