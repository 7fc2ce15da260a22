package org.resolvent.command.group;

import org.resolvent.command.option.KeyGroup;
import org.resolvent.command.option.Trait;
import org.resolvent.command.option.Traits;
import org.resolvent.command.option.Values;
import org.resolvent.job.request.Alignment;
import org.resolvent.job.request.Request;
import org.scijava.plugin.Parameter;

/** How the channels are brought onto each other. */
public final class AlignKeys implements KeyGroup {
  @Parameter(
      label = "Align channels",
      required = false,
      style = "group:Repairs, open",
      description =
          "Brings the channels onto the first that is restored: none; auto, by a shift that the image itself shows; or the report of a bead stack, by its shift, magnification and rotation.")
  @Traits({Trait.FOR_COLOURS, Trait.OR_AUTO})
  private String align = "none";

  /** A request with what the key says. */
  public Request applyTo(Request request) {
    return request.withAlignment(
        align.strip().equalsIgnoreCase("auto")
            ? Alignment.AUTO
            : Values.path(align).map(Alignment::read).orElse(Alignment.NONE));
  }
}
