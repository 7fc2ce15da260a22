package org.resolvent.command.group;

import org.resolvent.command.host.Host;
import org.resolvent.command.option.ImageArgument;
import org.resolvent.command.option.KeyGroup;
import org.resolvent.job.request.CameraImages;
import org.resolvent.job.request.Request;
import org.scijava.plugin.Parameter;

/** A camera's calibration images. */
public final class CameraKeys implements KeyGroup {
  @Parameter(
      label = "Dark image",
      required = false,
      style = "group:Noise",
      description =
          "What the camera gives with no light; a stack is averaged. Its pattern is taken off, and its hot pixels count as not measured.")
  private ImageArgument dark = ImageArgument.NONE;

  @Parameter(
      label = "Flat image",
      required = false,
      style = "group:Noise",
      description =
          "What the camera gives for an even sample; a stack is averaged. The result is as if the camera and the illumination were even.")
  private ImageArgument flat = ImageArgument.NONE;

  /** A request with what the keys say. */
  public Request applyTo(Request request, Host host) {
    return request.withCamera(
        new CameraImages(host.openIfGiven("dark", dark), host.openIfGiven("flat", flat)));
  }
}
