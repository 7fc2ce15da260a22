package org.resolvent.command;

import org.resolvent.command.option.Trait;
import org.resolvent.command.option.Traits;
import org.scijava.plugin.Parameter;

/** A command that can tie the frames of a series together. */
abstract class MovieCommand extends RestorationCommand {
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
