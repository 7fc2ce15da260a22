package org.resolvent.command.group;

import org.resolvent.command.option.KeyGroup;
import org.resolvent.command.option.Trait;
import org.resolvent.command.option.Traits;
import org.scijava.plugin.Parameter;

/** How the frames of a series are tied together. */
public final class MovieKeys implements KeyGroup {
  @Parameter(
      label = "Tie frames together",
      style = "number, auto, none",
      min = "0",
      max = "4",
      description =
          "Lets the frames of a dim movie help each other: none, auto, or how many frames the tie reaches.")
  @Traits({Trait.FOR_MOVIES, Trait.PER_IMAGE})
  @SuppressWarnings("unused") // It is read only as an option.
  private String temporal = "none";
}
