package org.resolvent.command;

import java.util.List;
import org.resolvent.imagej.Selection;
import org.resolvent.job.Input;
import org.resolvent.job.Kind;
import org.resolvent.job.Request;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Fills what is missing. Unless a noise is named, every other voxel stays as it is. */
@Plugin(
    type = Command.class,
    headless = true,
    menuPath = "Plugins>Resolvent>Resolvent Inpaint...",
    description =
        "Fills the selection, the voxels where the mask is zero, and NaN voxels from their surroundings.")
public final class InpaintCommand extends RestorationCommand {
  /** With the fixed defaults. */
  public InpaintCommand() {}

  @Override
  protected List<String> firstTab() {
    return List.of("image", "mask");
  }

  @Override
  Request request(Input first, Host host) {
    Input input =
        Selection.on(first.image())
            .map(hole -> first.withMask(hole.asHoleIn(first.mask())))
            .orElse(first);
    return new Request(Kind.INPAINT, List.of(input));
  }
}
