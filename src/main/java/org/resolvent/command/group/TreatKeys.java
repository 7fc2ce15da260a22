package org.resolvent.command.group;

import org.resolvent.command.option.KeyGroup;
import org.resolvent.command.option.Trait;
import org.resolvent.command.option.Traits;
import org.resolvent.command.option.WordsOf;
import org.resolvent.job.request.Request;
import org.resolvent.job.request.Treat;
import org.scijava.plugin.Parameter;

/** What is done with each channel. */
public final class TreatKeys implements KeyGroup {
  @Parameter(
      label = "Treat channels",
      style = "group:Repairs, list",
      description =
          "For each channel, or one for all: restore, denoise or copy; auto copies transmitted light and restores the rest.")
  @WordsOf(Treat.class)
  @Traits({Trait.PER_IMAGE, Trait.PER_CHANNEL})
  private String treat = "auto";

  /** A request with what the key says. */
  public Request applyTo(Request request) {
    return request.withTreat(Treat.parse(treat));
  }
}
