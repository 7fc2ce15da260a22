package org.resolvent.command.group;

import org.resolvent.command.option.KeyGroup;
import org.resolvent.command.option.Trait;
import org.resolvent.command.option.Traits;
import org.resolvent.command.option.VoxelText;
import org.scijava.plugin.Parameter;

/** The voxel size. */
public final class VoxelKeys implements KeyGroup {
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

  /** What the keys say. */
  public VoxelText text() {
    return new VoxelText(pixelSize, zStep);
  }
}
