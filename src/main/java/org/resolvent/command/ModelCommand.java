package org.resolvent.command;

import java.util.List;
import org.resolvent.command.host.Host;
import org.resolvent.command.option.ImageArgument;
import org.resolvent.command.option.OnlyFor;
import org.resolvent.command.option.Option;
import org.resolvent.command.option.Options;
import org.resolvent.command.option.Trait;
import org.resolvent.command.option.Traits;
import org.resolvent.command.option.Values;
import org.resolvent.command.option.WordsOf;
import org.resolvent.job.request.Keys;
import org.resolvent.operator.Boundary;
import org.resolvent.restore.Levels;
import org.resolvent.restore.NoiseModel;
import org.resolvent.restore.Regularizer;
import org.resolvent.restore.Settings;
import org.resolvent.restore.Toggle;
import org.scijava.plugin.Parameter;

/** A command whose keys state an objective: the image, its noise, the prior and the bounds. */
@SuppressWarnings("unused") // Some fields are read only as options.
public abstract class ModelCommand extends ResolventCommand {
  @Parameter(
      label = "Image",
      description =
          "The image or stack to restore. In ImageJ it is the active image unless given, and a selection on it limits the region.")
  ImageArgument image = ImageArgument.ACTIVE;

  @Parameter(
      label = "Smoothing strength",
      style = "number, positive, list",
      description =
          "Factor on the automatic smoothing: 2 is smoother, 0.5 is sharper and noisier. One for all channels, or one for each, such as 1.0,2.5.")
  @Traits(Trait.PER_CHANNEL)
  @OnlyFor(key = "weight", is = "auto")
  private String strength = "1";

  @Parameter(
      label = "Noise model",
      style = "group:Noise",
      description =
          "Constant noise (gaussian), photon noise (poisson), both (mixed), or outliers (impulse).")
  @WordsOf(NoiseModel.class)
  private String noise = "auto";

  @Parameter(
      label = "Read noise (grey levels)",
      style = "group:Noise, number, positive, auto",
      description = "Standard deviation of the constant noise, or the scale of impulse noise.")
  @Traits(Trait.PER_IMAGE)
  @OnlyFor(
      key = "noise",
      is = {"auto", "gaussian", "mixed", "impulse"})
  private String sigma = "auto";

  @Parameter(
      label = "Gain (grey levels per photon)",
      style = "group:Noise, number, positive, auto",
      description = "The intensity that one detected photon adds.")
  @Traits(Trait.PER_IMAGE)
  @OnlyFor(
      key = "noise",
      is = {"auto", "poisson", "mixed"})
  private String gain = "auto";

  @Parameter(
      label = "Offset (grey levels)",
      style = "group:Noise, number, auto",
      description = "The intensity that the detector gives with no light.")
  @Traits(Trait.PER_IMAGE)
  private String offset = "auto";

  @Parameter(
      label = "Background (grey levels)",
      style = "group:Noise, number, auto, none",
      description = "The intensity where there is no specimen, and the result's lower bound.")
  @Traits(Trait.PER_IMAGE)
  private String background = "auto";

  @Parameter(
      label = "Saturation (grey levels)",
      style = "group:Noise, number, auto, none",
      description = "Voxels at or above this intensity count as not measured.")
  @Traits(Trait.PER_IMAGE)
  private String saturation = "auto";

  @Parameter(
      label = "Regularizer",
      style = "group:Smoothing",
      description =
          "The prior: tv and huber keep edges, hessian and tgv keep slopes; adaptive (the automatic choice), guided, roughness, steered and sparse-hessian suit fluorescence.")
  @WordsOf(Regularizer.class)
  private String regularizer = "auto";

  @Parameter(
      label = "Weight",
      style = "group:Smoothing, number, auto",
      min = "0",
      description =
          "The factor on the prior. When it is given, strength has no effect, and regularizer=auto means guided.")
  @Traits(Trait.PER_IMAGE)
  private String weight = "auto";

  @Parameter(
      label = "Delta (grey levels per pixel)",
      style = "group:Smoothing, number, positive, auto",
      description =
          "For huber, steered and guided: the contrast above which a slope counts as an edge.")
  @Traits(Trait.PER_IMAGE)
  @OnlyFor(
      key = "regularizer",
      is = {"auto", "huber", "steered", "guided"})
  private String delta = "auto";

  @Parameter(
      label = "Sparsity",
      style = "group:Smoothing, number, auto",
      min = "0",
      description = "For sparse-hessian: the cost of intensity relative to that of curvature.")
  @OnlyFor(key = "regularizer", is = "sparse-hessian")
  private String sparsity = "auto";

  @Parameter(
      label = "Aspect",
      style = "group:Smoothing, number, auto",
      min = "0",
      description =
          "The factor on differences along z, or for adaptive the pixel size over the z step: 0 smooths within planes only.")
  @Traits({Trait.PER_IMAGE, Trait.FOR_STACKS})
  private String aspect = "auto";

  @Parameter(
      label = "Upper bound (grey levels)",
      style = "group:Smoothing, number, none",
      description = "The highest intensity that the result may have.")
  @Traits(Trait.PER_IMAGE)
  private String max = "none";

  @Parameter(
      label = "Boundary",
      style = "group:Smoothing",
      description =
          "Whether the scene goes on outside the image (open) or wraps around (periodic).")
  @WordsOf(Boundary.class)
  private String boundary = "open";

  @Parameter(
      label = "Skip padding",
      style = "group:Repairs",
      description =
          "Treats regions of one fill value, from stitching, deskewing or registration, as not measured.")
  @WordsOf(Toggle.class)
  private String skipPadding = "auto";

  @Parameter(
      label = "Fix flicker",
      style = "group:Repairs",
      description =
          "Divides out changes of exposure from plane to plane. It needs a PSF to tell them from the specimen, so it does nothing in Denoise and Inpaint.")
  @WordsOf(Toggle.class)
  private String fixFlicker = "auto";

  @Parameter(
      label = "Fix stripes",
      style = "group:Repairs",
      description =
          "Takes off offsets that whole columns or rows of the camera have, and treats a single bad one as not measured.")
  @WordsOf(Toggle.class)
  private String fixLines = "auto";

  @Parameter(
      label = "Fix a bidirectional scan",
      style = "group:Repairs",
      description = "Undoes a shift between odd and even lines.")
  @WordsOf(Toggle.class)
  private String fixScan = "auto";

  @Parameter(
      label = "Fix bleaching",
      style = "group:Repairs",
      description =
          "Divides out a steady loss of light from plane to plane. It needs a widefield PSF to tell that from the specimen.")
  @WordsOf(Toggle.class)
  private String fixBleaching = "auto";

  @Parameter(
      label = "Follow the background",
      style = "group:Repairs",
      description =
          "Lets the background vary from frame to frame or file to file. For one image with a PSF that makes no haze, and no upper bound, it may also vary smoothly across the image.")
  @WordsOf(Toggle.class)
  private String followBackground = "auto";

  @Parameter(
      label = "Follow the offset",
      style = "group:Repairs",
      description =
          "Gives a frame or file that is darker than the shared offset one of its own; auto never changes an offset that you gave.")
  @WordsOf(Toggle.class)
  private String followOffset = "auto";

  @Parameter(
      label = "Keep the light",
      style = "group:Repairs",
      description = "Gives dim objects back the light that smoothing takes from them.")
  @WordsOf(Toggle.class)
  private String keepLight = "auto";

  @Parameter(
      label = "Bin the haze",
      style = "group:Solver",
      description =
          "Computes a widefield stack's far haze on binned pixels, to save time and memory.")
  @WordsOf(Toggle.class)
  private String splitHaze = "auto";

  @Parameter(
      label = "Threads",
      style = "group:Solver, integer, auto",
      min = "1",
      max = "4096",
      description =
          "The number of threads, which never changes the result; auto is ImageJ's setting, or all cores in the shell.")
  private String threads = "auto";

  /** For subclasses. */
  protected ModelCommand() {}

  /** What the keys say: each one that {@link Settings} or {@link Levels} has a value of. */
  protected Settings settings(Host host) {
    return applied(options(), Settings.automatic().withThreads(host.threads()));
  }

  final List<Double> strengths() {
    return Values.numbers(strength);
  }

  static Settings applied(Options options, Settings start) {
    Settings settings = start;
    for (Option option : options.all()) {
      if (!option.isDefault()) {
        // Of a value for each channel, the settings hold the first.
        String text =
            option.has(Trait.PER_CHANNEL) ? option.text().replaceFirst(",.*", "") : option.text();
        settings = Keys.with(settings, option.key(), text).orElse(settings);
      }
    }
    return settings;
  }
}
