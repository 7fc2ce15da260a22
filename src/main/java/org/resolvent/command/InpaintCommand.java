package org.resolvent.command;

import java.util.List;
import org.resolvent.command.host.Host;
import org.resolvent.core.BadInputException;
import org.resolvent.job.request.Holes;
import org.resolvent.job.request.Input;
import org.resolvent.job.request.Kind;
import org.resolvent.job.request.Request;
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
    return List.of("image", "mask", "whole_image");
  }

  @Override
  Request request(Input first, Host host) {
    Input input =
        selection(first.image())
            .map(hole -> first.withMask(hole.asHoleIn(first.mask())))
            .orElse(first);
    return new Request(Kind.INPAINT, List.of(input));
  }

  /** A macro may pass over a whole image among damaged ones, so it is only warned. */
  @Override
  void checkPurpose(Request request, Host host) {
    Holes.lackIn(request)
        .ifPresent(
            sentence -> {
              if (host.isAttended()) {
                throw new BadInputException(sentence);
              }
              host.warning(sentence);
            });
  }
}
