package org.resolvent.command;

import org.resolvent.command.option.Trait;
import org.resolvent.command.option.Traits;
import org.resolvent.command.option.VoxelText;
import org.scijava.plugin.Parameter;

/** A command that takes the voxel size. */
abstract class VoxelCommand extends ResolventCommand {
  @Parameter(
      label = "Pixel size (nm)",
      style = "group:Optics, number, auto",
      min = "1",
      description = "The width of a pixel in nm; auto reads the image's calibration.")
  @Traits({Trait.PER_IMAGE, Trait.VOXEL})
  private String pixelSize = "auto";

  @Parameter(
      label = "Z step (nm)",
      style = "group:Optics, number, auto",
      min = "1",
      description = "The distance between planes in nm; auto reads the image's calibration.")
  @Traits({Trait.PER_IMAGE, Trait.VOXEL, Trait.FOR_STACKS})
  private String zStep = "auto";

  final VoxelText voxelKeys() {
    return new VoxelText(pixelSize, zStep);
  }
}
