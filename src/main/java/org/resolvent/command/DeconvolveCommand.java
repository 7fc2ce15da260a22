package org.resolvent.command;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.resolvent.command.option.ImageArgument;
import org.resolvent.command.option.Trait;
import org.resolvent.command.option.Traits;
import org.resolvent.command.option.Values;
import org.resolvent.command.option.VoxelText;
import org.resolvent.command.output.BeadMeasurement;
import org.resolvent.core.BadInputException;
import org.resolvent.io.ImageSource;
import org.resolvent.job.Input;
import org.resolvent.job.Kind;
import org.resolvent.job.Request;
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
public final class DeconvolveCommand extends MovieCommand {
  static final String BEADS =
      "An image of beads, from which the PSF is measured: with one channel, or as many as the image.";

  /** The keys of the three ways to a PSF, in the dialog's order. */
  static final List<String> PSF_KEYS =
      List.of(
          "modality",
          "na",
          "index",
          "sample_index",
          "depth",
          "wavelength",
          "psf",
          "beads",
          "bead_diameter");

  @Parameter(
      label = "PSF",
      required = false,
      description =
          "The image of a point: one for all channels, one with as many channels as the image, or one for each joined by semicolons.")
  @Traits({Trait.PSF_IMAGE, Trait.NEEDED, Trait.PER_CHANNEL})
  private ImageArgument psf = ImageArgument.NONE;

  @Parameter(
      label = "Centre the PSF",
      style = "group:Optics",
      description =
          "Moves a given PSF to the middle of its image, so that the result is not shifted.")
  @Traits(Trait.PSF_IMAGE)
  private boolean centrePsf = false;

  @Parameter(label = "Bead stack", required = false, description = BEADS)
  @Traits({Trait.BEADS, Trait.NEEDED})
  private ImageArgument beads = ImageArgument.NONE;

  @Parameter(
      label = "Bead diameter (nm)",
      style = "number, none",
      min = "0",
      description = BeadsCommand.DIAMETER)
  @Traits(Trait.BEADS)
  private String beadDiameter = "none";

  @Parameter(
      label = "The PSF that was used",
      style = "group:Output",
      description =
          "Also gives the PSF after refining, for the middle plane; beside an output, as NAME-psf-used.tif.")
  private boolean showPsf = false;

  /** With the fixed defaults. */
  public DeconvolveCommand() {}

  @Override
  protected List<String> firstTab() {
    return Stream.of(
            List.of("image", "whole_image", "pixel_size", "z_step"),
            PSF_KEYS,
            List.of("centre_psf", "refine_psf", "strength", "temporal"))
        .flatMap(List::stream)
        .toList();
  }

  @Override
  boolean takesOptics() {
    return true;
  }

  @Override
  boolean showsPsf() {
    return showPsf;
  }

  @Override
  protected void check() {
    super.check();
    if (hasAnyOptics() && !psf.isNone()) {
      throw new BadInputException("Give either psf, or na and wavelength, not both.");
    }
    if (!beads.isNone() && (hasAnyOptics() || !psf.isNone())) {
      throw new BadInputException("beads give the PSF: leave out psf, na and wavelength.");
    }
    checkOptics();
  }

  @Override
  Request request(Input first, Host host) {
    Input input =
        first
            .withPsfs(beads.isNone() ? host.openAll("psf", psf) : measuredPsfs(host))
            .withOptics(hasOptics() ? optics().alone() : List.of());
    Request request = new Request(Kind.DECONVOLVE, List.of(input)).withCentrePsf(centrePsf);
    request =
        psf.isNone() && beads.isNone() && !hasOptics() ? request.withOpenOptics(optics()) : request;
    return voxelKeys().isGiven() ? request.withVoxel(voxel(first.image())) : request;
  }

  private VoxelSize voxel(ImageSource source) {
    boolean stack = source.layout().shape().depth() > 1;
    return voxelKeys().require(Optional.of(source), stack, "Deconvolving");
  }

  private List<ImageSource> measuredPsfs(Host host) {
    ImageSource source = host.open("beads", beads);
    // The keys describe the image, and stand for the beads only where those state nothing.
    VoxelText keys = source.voxelSize().isPresent() ? new VoxelText("auto", "auto") : voxelKeys();
    return new BeadMeasurement(source, keys, Values.number(beadDiameter).orElse(0), "auto")
        .psfs(host);
  }
}
