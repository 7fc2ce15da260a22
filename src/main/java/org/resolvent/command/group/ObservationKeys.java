package org.resolvent.command.group;

import java.util.List;
import org.resolvent.command.host.Host;
import org.resolvent.command.option.ImageArgument;
import org.resolvent.command.option.KeyGroup;
import org.resolvent.command.option.WordsOf;
import org.resolvent.job.request.Input;
import org.resolvent.restore.NoiseModel;
import org.scijava.plugin.Parameter;

/** One observation after the first. Its keys end in its number, as {@code gain2} does. */
@SuppressWarnings("unused") // The levels are read only as options.
public final class ObservationKeys implements KeyGroup {
  @Parameter(
      label = "Image #",
      required = false,
      description = "A further image of the scene, registered to the first and of its size.")
  private ImageArgument image = ImageArgument.NONE;

  @Parameter(label = "PSF #", required = false, description = "Its PSF; none for no blur.")
  private ImageArgument psf = ImageArgument.NONE;

  @Parameter(
      label = "Mask",
      required = false,
      style = "group:Image #",
      description = "Not zero where it was measured.")
  private ImageArgument mask = ImageArgument.NONE;

  @Parameter(
      label = "Noise model",
      style = "group:Image #",
      description = "Its noise model; auto is the first image's, if that is given.")
  @WordsOf(NoiseModel.class)
  private String noise = "auto";

  @Parameter(
      label = "Read noise (grey levels)",
      style = "group:Image #, number, auto, positive",
      description = "The standard deviation of its constant noise.")
  private String sigma = "auto";

  @Parameter(
      label = "Gain (grey levels per photon)",
      style = "group:Image #, number, auto, positive",
      description = "Its intensity of one photon.")
  private String gain = "auto";

  @Parameter(
      label = "Offset (grey levels)",
      style = "group:Image #, number, auto",
      description = "Its intensity with no light.")
  private String offset = "auto";

  @Parameter(
      label = "Background (grey levels)",
      style = "group:Image #, number, auto, none",
      description = "Its intensity where there is no specimen.")
  private String background = "auto";

  @Parameter(
      label = "Saturation (grey levels)",
      style = "group:Image #, number, auto, none",
      description = "The intensity from which it is saturated.")
  private String saturation = "auto";

  @Parameter(
      label = "Relative brightness",
      style = "group:Image #, number, auto, positive",
      description = "How bright it is relative to the first image.")
  private String brightness = "auto";

  private final int number;

  /** The keys that end in a number, from 2 on. */
  public ObservationKeys(int number) {
    this.number = number;
  }

  @Override
  public String number() {
    return Integer.toString(number);
  }

  /** Whether its image is given. */
  public boolean hasImage() {
    return !image.isNone();
  }

  /** Opens its images. */
  public Input open(Host host) {
    return new Input(
        host.open("image" + number, image),
        host.openAll("psf" + number, psf),
        List.of(),
        host.openIfGiven("mask" + number, mask));
  }
}
