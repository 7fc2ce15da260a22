package org.resolvent.command;

import java.util.List;
import java.util.Optional;
import org.resolvent.command.group.AlignKeys;
import org.resolvent.command.group.BeadKeys;
import org.resolvent.command.group.CameraKeys;
import org.resolvent.command.group.MethodKeys;
import org.resolvent.command.group.MovieKeys;
import org.resolvent.command.group.OpticsKeys;
import org.resolvent.command.group.RefinementKeys;
import org.resolvent.command.group.TreatKeys;
import org.resolvent.command.group.VoxelKeys;
import org.resolvent.command.host.Host;
import org.resolvent.command.option.ImageArgument;
import org.resolvent.command.option.KeyGroup;
import org.resolvent.command.option.Trait;
import org.resolvent.command.option.Traits;
import org.resolvent.core.BadInputException;
import org.resolvent.io.ImageSource;
import org.resolvent.job.request.Input;
import org.resolvent.job.request.Kind;
import org.resolvent.job.request.Request;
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
@SuppressWarnings("unused") // Some fields are read only as options.
public final class DeconvolveCommand extends RestorationCommand {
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
  private Object centrePsf = false;

  @Parameter(
      label = "The PSF that was used",
      style = "group:Output",
      description =
          "Also gives the PSF after refining, for the middle plane; beside an output, as NAME-psf-used.tif.")
  private Object showPsf = false;

  // The inputs of the groups, for SciJava.
  @Parameter(required = false)
  private String pixelSize,
      zStep,
      na,
      wavelength,
      modality,
      index,
      sampleIndex,
      excitation,
      model,
      refinePsf,
      effectiveNa,
      effectiveMountant,
      effectiveDepth,
      depthSlope,
      flipPsf,
      beadDiameter,
      temporal,
      method,
      treat,
      align;
  @Parameter(required = false)
  private Object depth, pinhole, pinholeSpacing, sheetNa;
  @Parameter(required = false)
  private ImageArgument beads, dark, flat;

  private final CameraKeys camera = new CameraKeys();

  private final VoxelKeys voxel = new VoxelKeys();
  private final OpticsKeys optics = new OpticsKeys();
  private final TreatKeys treatKeys = new TreatKeys();
  private final AlignKeys alignKeys = new AlignKeys();
  private final BeadKeys beadKeys = new BeadKeys();

  /** With the fixed defaults. */
  public DeconvolveCommand() {}

  @Override
  List<KeyGroup> keyGroups() {
    return List.of(
        voxel,
        optics,
        new RefinementKeys(),
        beadKeys,
        new MovieKeys(),
        new MethodKeys(),
        treatKeys,
        alignKeys,
        camera);
  }

  @Override
  protected List<String> firstTab() {
    return List.of(
        "image",
        "whole_image",
        "treat",
        "wavelength",
        "modality",
        "na",
        "index",
        "psf",
        "beads",
        "bead_diameter",
        "pixel_size",
        "z_step",
        "strength",
        "align",
        "temporal");
  }

  @Override
  boolean showsPsf() {
    return (boolean) showPsf;
  }

  @Override
  protected void check() {
    super.check();
    if (optics.isBegun() && !psf.isNone()) {
      throw new BadInputException("Give either psf, or na and wavelength, not both.");
    }
    if (beadKeys.isGiven() && (optics.isBegun() || !psf.isNone())) {
      throw new BadInputException("beads give the PSF: leave out psf, na and wavelength.");
    }
    optics.check(options());
  }

  @Override
  Request request(Input first, Host host) {
    Input input =
        first.withPsfs(
            beadKeys.isGiven() ? beadKeys.psfs(host, voxel.text()) : host.openAll("psf", psf));
    Request request =
        treatKeys.applyTo(
            new Request(Kind.DECONVOLVE, List.of(input)).withCentrePsf((boolean) centrePsf));
    request = alignKeys.applyTo(camera.applyTo(request, host));
    if (psf.isNone() && !beadKeys.isGiven()) {
      request = request.withOpenOptics(optics.given(options()));
    }
    return voxel.text().isGiven() ? request.withVoxel(voxelSize(first.image())) : request;
  }

  private VoxelSize voxelSize(ImageSource source) {
    boolean stack = source.layout().shape().depth() > 1;
    return voxel.text().require(Optional.of(source), stack, "Deconvolving");
  }
}
