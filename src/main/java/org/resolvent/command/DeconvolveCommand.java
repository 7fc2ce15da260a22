package org.resolvent.command;

import java.util.List;
import java.util.Optional;
import org.resolvent.command.option.ImageArgument;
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
public final class DeconvolveCommand extends RestorationCommand {
  @Parameter(
      label = "PSF",
      required = false,
      description =
          "The image of a point: one for all channels, one with as many channels as the image, or one for each joined by semicolons.")
  private ImageArgument psf = ImageArgument.NONE;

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
  boolean takesOptics() {
    return true;
  }

  @Override
  protected void check() {
    super.check();
    if (hasAnyOptics() && !psf.isNone()) {
      throw new BadInputException("Give either psf, or na and wavelength, not both.");
    }
    if (psf.isNone() && !hasOptics()) {
      throw new BadInputException("The blur is unknown: give psf, or both na and wavelength.");
    }
    optics();
  }

  @Override
  Request request(Input first, Host host) {
    Input input = first.withPsfs(host.openAll("psf", psf)).withOptics(optics());
    Request request = new Request(Kind.DECONVOLVE, List.of(input)).withCentrePsf(centrePsf);
    return voxelKeys().isGiven() ? request.withVoxel(voxel(first.image())) : request;
  }

  private VoxelSize voxel(ImageSource source) {
    boolean stack = source.layout().shape().depth() > 1;
    return voxelKeys().require(Optional.of(source), stack, "Deconvolving");
  }
}
