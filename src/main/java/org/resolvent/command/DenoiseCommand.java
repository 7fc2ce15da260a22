package org.resolvent.command;

import java.util.List;
import org.resolvent.command.group.AlignKeys;
import org.resolvent.command.group.CameraKeys;
import org.resolvent.command.group.MovieKeys;
import org.resolvent.command.group.TreatKeys;
import org.resolvent.command.host.Host;
import org.resolvent.command.option.ImageArgument;
import org.resolvent.command.option.KeyGroup;
import org.resolvent.job.request.Input;
import org.resolvent.job.request.Kind;
import org.resolvent.job.request.Request;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Restores one image that has no blur. */
@Plugin(
    type = Command.class,
    headless = true,
    menuPath = "Plugins>Resolvent>Resolvent Denoise...",
    description = "Removes noise from an image or stack.")
@SuppressWarnings("unused") // Some fields are read only as options.
public final class DenoiseCommand extends RestorationCommand {
  // The inputs of the groups, for SciJava.
  @Parameter(required = false)
  private String temporal, treat, align;
  @Parameter(required = false)
  private ImageArgument dark, flat;

  private final CameraKeys camera = new CameraKeys();
  private final AlignKeys alignKeys = new AlignKeys();
  private final TreatKeys treatKeys = new TreatKeys();

  /** With the fixed defaults. */
  public DenoiseCommand() {}

  @Override
  List<KeyGroup> keyGroups() {
    return List.of(new MovieKeys(), treatKeys, alignKeys, camera);
  }

  @Override
  protected List<String> firstTab() {
    return List.of("image", "whole_image", "temporal");
  }

  @Override
  Request request(Input first, Host host) {
    Request request = treatKeys.applyTo(new Request(Kind.DENOISE, List.of(first)));
    return alignKeys.applyTo(camera.applyTo(request, host));
  }
}
