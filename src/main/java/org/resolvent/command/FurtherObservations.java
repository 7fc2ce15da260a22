package org.resolvent.command;

import java.util.List;
import org.resolvent.command.option.ImageArgument;
import org.resolvent.command.option.WordsOf;
import org.resolvent.restore.NoiseModel;
import org.scijava.plugin.Parameter;

/** The keys of the second to fourth observation. SciJava needs a field for each. */
@SuppressWarnings("unused") // The levels are read as options.
abstract class FurtherObservations extends RestorationCommand {
  private static final String IMAGE =
      "A further image of the scene, registered to the first and of its size.";
  private static final String PSF = "Its PSF; none for no blur.";
  private static final String MASK = "Not zero where it was measured.";
  private static final String NOISE =
      "Its noise model; auto is the first image's, if that is given.";
  private static final String SIGMA = "The standard deviation of its constant noise.";
  private static final String GAIN = "Its intensity of one photon.";
  private static final String OFFSET = "Its intensity with no light.";
  private static final String BACKGROUND = "Its intensity where there is no specimen.";
  private static final String SATURATION = "The intensity from which it is saturated.";
  private static final String BRIGHTNESS = "How bright it is relative to the first image.";

  private static final String TAB2 = "group:Image 2";
  private static final String LEVEL2 = TAB2 + ", number, auto";

  private static final String TAB3 = "group:Image 3";
  private static final String LEVEL3 = TAB3 + ", number, auto";

  private static final String TAB4 = "group:Image 4";
  private static final String LEVEL4 = TAB4 + ", number, auto";

  @Parameter(label = "Image 2", required = false, description = IMAGE)
  private ImageArgument image2 = ImageArgument.NONE;

  @Parameter(label = "PSF 2", required = false, description = PSF)
  private ImageArgument psf2 = ImageArgument.NONE;

  @Parameter(label = "Mask", required = false, style = TAB2, description = MASK)
  private ImageArgument mask2 = ImageArgument.NONE;

  @Parameter(label = "Noise model", style = TAB2, description = NOISE)
  @WordsOf(NoiseModel.class)
  private String noise2 = "auto";

  @Parameter(label = "Read noise (grey levels)", style = LEVEL2 + ", positive", description = SIGMA)
  private String sigma2 = "auto";

  @Parameter(
      label = "Gain (grey levels per photon)",
      style = LEVEL2 + ", positive",
      description = GAIN)
  private String gain2 = "auto";

  @Parameter(label = "Offset (grey levels)", style = LEVEL2, description = OFFSET)
  private String offset2 = "auto";

  @Parameter(
      label = "Background (grey levels)",
      style = LEVEL2 + ", none",
      description = BACKGROUND)
  private String background2 = "auto";

  @Parameter(
      label = "Saturation (grey levels)",
      style = LEVEL2 + ", none",
      description = SATURATION)
  private String saturation2 = "auto";

  @Parameter(label = "Relative brightness", style = LEVEL2 + ", positive", description = BRIGHTNESS)
  private String brightness2 = "auto";

  @Parameter(label = "Image 3", required = false, description = IMAGE)
  private ImageArgument image3 = ImageArgument.NONE;

  @Parameter(label = "PSF 3", required = false, description = PSF)
  private ImageArgument psf3 = ImageArgument.NONE;

  @Parameter(label = "Mask", required = false, style = TAB3, description = MASK)
  private ImageArgument mask3 = ImageArgument.NONE;

  @Parameter(label = "Noise model", style = TAB3, description = NOISE)
  @WordsOf(NoiseModel.class)
  private String noise3 = "auto";

  @Parameter(label = "Read noise (grey levels)", style = LEVEL3 + ", positive", description = SIGMA)
  private String sigma3 = "auto";

  @Parameter(
      label = "Gain (grey levels per photon)",
      style = LEVEL3 + ", positive",
      description = GAIN)
  private String gain3 = "auto";

  @Parameter(label = "Offset (grey levels)", style = LEVEL3, description = OFFSET)
  private String offset3 = "auto";

  @Parameter(
      label = "Background (grey levels)",
      style = LEVEL3 + ", none",
      description = BACKGROUND)
  private String background3 = "auto";

  @Parameter(
      label = "Saturation (grey levels)",
      style = LEVEL3 + ", none",
      description = SATURATION)
  private String saturation3 = "auto";

  @Parameter(label = "Relative brightness", style = LEVEL3 + ", positive", description = BRIGHTNESS)
  private String brightness3 = "auto";

  @Parameter(label = "Image 4", required = false, description = IMAGE)
  private ImageArgument image4 = ImageArgument.NONE;

  @Parameter(label = "PSF 4", required = false, description = PSF)
  private ImageArgument psf4 = ImageArgument.NONE;

  @Parameter(label = "Mask", required = false, style = TAB4, description = MASK)
  private ImageArgument mask4 = ImageArgument.NONE;

  @Parameter(label = "Noise model", style = TAB4, description = NOISE)
  @WordsOf(NoiseModel.class)
  private String noise4 = "auto";

  @Parameter(label = "Read noise (grey levels)", style = LEVEL4 + ", positive", description = SIGMA)
  private String sigma4 = "auto";

  @Parameter(
      label = "Gain (grey levels per photon)",
      style = LEVEL4 + ", positive",
      description = GAIN)
  private String gain4 = "auto";

  @Parameter(label = "Offset (grey levels)", style = LEVEL4, description = OFFSET)
  private String offset4 = "auto";

  @Parameter(
      label = "Background (grey levels)",
      style = LEVEL4 + ", none",
      description = BACKGROUND)
  private String background4 = "auto";

  @Parameter(
      label = "Saturation (grey levels)",
      style = LEVEL4 + ", none",
      description = SATURATION)
  private String saturation4 = "auto";

  @Parameter(label = "Relative brightness", style = LEVEL4 + ", positive", description = BRIGHTNESS)
  private String brightness4 = "auto";

  /** The images of one observation. */
  record Observed(ImageArgument image, ImageArgument psf, ImageArgument mask) {}

  final List<Observed> secondToFourth() {
    return List.of(
        new Observed(image2, psf2, mask2),
        new Observed(image3, psf3, mask3),
        new Observed(image4, psf4, mask4));
  }
}
