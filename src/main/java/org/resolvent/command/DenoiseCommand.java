package org.resolvent.command;

import java.util.List;
import org.resolvent.job.Input;
import org.resolvent.job.Kind;
import org.resolvent.job.Request;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Restores one image that has no blur. */
@Plugin(
    type = Command.class,
    headless = true,
    menuPath = "Plugins>Resolvent>Resolvent Denoise...",
    description = "Removes noise from an image or stack.")
public final class DenoiseCommand extends MovieCommand {
  /** With the fixed defaults. */
  public DenoiseCommand() {}

  @Override
  protected List<String> firstTab() {
    return List.of("image", "whole_image", "temporal");
  }

  @Override
  Request request(Input first, Host host) {
    return new Request(Kind.DENOISE, List.of(first));
  }
}
