package org.resolvent.command.group;

import java.util.List;
import org.resolvent.command.host.Host;
import org.resolvent.command.option.ImageArgument;
import org.resolvent.command.option.KeyGroup;
import org.resolvent.command.option.Trait;
import org.resolvent.command.option.Traits;
import org.resolvent.command.option.Values;
import org.resolvent.command.option.VoxelText;
import org.resolvent.command.output.BeadMeasurement;
import org.resolvent.io.ImageSource;
import org.scijava.plugin.Parameter;

/** An image of beads, from which a PSF is measured. */
public final class BeadKeys implements KeyGroup {
  /** The description of a bead's diameter. */
  public static final String DIAMETER =
      "The beads' diameter in nm, which is taken out of the PSF; none or 0 takes them for points.";

  @Parameter(
      label = "Bead stack",
      required = false,
      description =
          "An image of beads, from which the PSF is measured: with one channel, or as many as the image.")
  @Traits({Trait.BEADS, Trait.NEEDED})
  private ImageArgument beads = ImageArgument.NONE;

  @Parameter(
      label = "Bead diameter (nm)",
      style = "number, none",
      min = "0",
      description = DIAMETER)
  @Traits(Trait.BEADS)
  private String beadDiameter = "none";

  /** Whether there is an image of beads. */
  public boolean isGiven() {
    return !beads.isNone();
  }

  /** Each channel's PSF. The image's voxel size stands for the beads' only if they state none. */
  public List<ImageSource> psfs(Host host, VoxelText ofImage) {
    ImageSource source = host.open("beads", beads);
    VoxelText voxel = source.voxelSize().isPresent() ? new VoxelText("auto", "auto") : ofImage;
    return new BeadMeasurement(source, voxel, Values.number(beadDiameter).orElse(0), "auto")
        .psfs(host);
  }
}
