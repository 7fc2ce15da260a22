package org.resolvent.command;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.command.group.ThreadKeys;
import org.resolvent.command.host.Host;
import org.resolvent.command.option.ImageArgument;
import org.resolvent.command.option.KeyGroup;
import org.resolvent.command.option.MacroText;
import org.resolvent.command.option.OnlyFor;
import org.resolvent.command.option.Values;
import org.resolvent.core.BadInputException;
import org.resolvent.core.Words;
import org.resolvent.experiment.Noise;
import org.resolvent.experiment.Simulation;
import org.resolvent.image.Volumes;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Layout;
import org.resolvent.io.MemoryImage;
import org.resolvent.io.file.Manifest;
import org.resolvent.job.plan.Heap;
import org.resolvent.operator.Boundary;
import org.resolvent.psf.PreparedPsf;
import org.resolvent.psf.PsfPreparation;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Makes the image that a microscope would record of a known scene. */
@Plugin(
    type = Command.class,
    headless = true,
    menuPath = "Plugins>Resolvent>Resolvent Simulate...",
    description =
        "Blurs an image and adds seeded noise, to test a restoration against a known scene.")
public final class SimulateCommand extends ResolventCommand {
  /** The scene, its padded copy, the kernel's and the transform's buffers, and the results. */
  private static final int BYTES_PER_PADDED_VOXEL = 9 * Float.BYTES;

  @Parameter(
      label = "Image",
      description =
          "The scene: the specimen's light alone, in the grey levels of the result. In ImageJ it is the active image unless given.")
  private ImageArgument image = ImageArgument.ACTIVE;

  @Parameter(
      label = "PSF",
      required = false,
      description =
          "The blur, for all channels or with as many channels as the image; none for no blur.")
  private ImageArgument psf = ImageArgument.NONE;

  @Parameter(
      label = "Noise model",
      choices = {"auto", "gaussian", "poisson", "mixed", "impulse", "none"},
      description =
          "Constant noise (gaussian), photon noise (poisson), both (mixed), or outliers (impulse); auto is gaussian if only sigma is given, mixed if gain is too, and else poisson.")
  private String noise = "auto";

  @Parameter(
      label = "Read noise (grey levels)",
      required = false,
      style = "number, none",
      min = "0",
      description =
          "For gaussian and mixed, and beneath the outliers of impulse: the standard deviation of the constant noise.")
  private String sigma = "";

  @Parameter(
      label = "Gain (grey levels per photon)",
      style = "number, positive, auto",
      description =
          "For poisson and mixed: the intensity that one photon adds, so more gain means more noise; auto is 1.")
  @OnlyFor(
      key = "noise",
      is = {"auto", "poisson", "mixed"})
  private String gain = "auto";

  @Parameter(
      label = "Offset (grey levels)",
      description = "The intensity that the detector gives with no light.")
  private Object offset = 0.0;

  @Parameter(
      label = "Background (grey levels)",
      style = "number, auto, none",
      description =
          "The intensity that is added to the blurred scene, the offset included; auto is the offset alone.")
  private String background = "auto";

  @Parameter(
      label = "Fraction of outliers",
      min = "0",
      max = "1",
      description =
          "For impulse: the share of voxels that take the volume's lowest or highest value.")
  @OnlyFor(key = "noise", is = "impulse")
  private Object fraction = 0.05;

  @Parameter(
      label = "Boundary",
      choices = {"open", "periodic"},
      description =
          "Whether the scene goes on outside the image as its mirror image (open) or wraps around (periodic).")
  private String boundary = "open";

  @Parameter(label = "Seed", description = "The same seed gives the same noise.")
  private Object seed = 1L;

  @Parameter(
      label = "Save result as",
      required = false,
      style = "group:Output, save",
      description = "The 32-bit TIFF to write. Without it ImageJ opens a new window.")
  private String output = "";

  // The input of the group, for SciJava.
  @Parameter(required = false)
  @SuppressWarnings("unused")
  private String threads;

  private final ThreadKeys threadKeys = new ThreadKeys();

  /** With the fixed defaults. */
  public SimulateCommand() {}

  @Override
  List<KeyGroup> keyGroups() {
    return List.of(threadKeys);
  }

  @Override
  protected void check() {
    if ((noise.equals("gaussian") || noise.equals("mixed")) && !Values.isGiven(sigma)) {
      throw new BadInputException(
          "sigma is missing: give the standard deviation of the " + noise + " noise.");
    }
  }

  @Override
  protected void execute(Host host) {
    ImageSource scene = host.open("image", image);
    Optional<ImageSource> blur = host.openIfGiven("psf", psf);
    host.requireDestination("output", Values.path(output));
    host.declare(new Manifest().writesImage("output", Values.path(output)));
    scene.warnings().forEach(host::warning);
    MemoryImage result =
        Parallel.withThreads(
            threadKeys.orElse(host.threads()),
            () -> Parallel.cancellable(host::cancelled, () -> simulate(scene, blur, host)));
    String info = MacroText.call(label(), options().changed());
    host.emit(
        result,
        scene.name().replaceFirst("\\.[A-Za-z]{3,4}$", "") + "-simulated",
        info,
        Values.path(output));
  }

  private MemoryImage simulate(ImageSource scene, Optional<ImageSource> blur, Host host) {
    Layout layout = scene.layout();
    MemoryImage result = new MemoryImage(scene.name(), layout, scene.metadata());
    Shape shape = layout.shape();
    requireMemory(scene, blur.map(source -> source.layout().shape()).orElse(Shape.of(1, 1)));
    Set<String> warnings = new LinkedHashSet<>();
    for (int channel = 0; channel < layout.channels(); channel++) {
      Optional<Volume> kernel =
          blur.isEmpty()
              ? Optional.empty()
              : Optional.of(kernel(blur.get(), scene, channel, warnings));
      for (int frame = 0; frame < layout.frames(); frame++) {
        int number = channel * layout.frames() + frame;
        host.progress((double) number / (layout.channels() * layout.frames()), "Simulating");
        Volume sharp = Volumes.read(scene.volume(channel, frame));
        Volume means =
            kernel
                .map(k -> Simulation.blur(sharp, k, Words.constant(Boundary.class, boundary)))
                .orElse(sharp);
        means.affine(
            1, background.equals("none") ? 0 : Values.number(background).orElse((double) offset));
        Volume measured = Simulation.measure(means, noiseFor(means, warnings), (long) seed, number);
        for (int row = 0; row < shape.height() * shape.depth(); row++) {
          int y = row % shape.height();
          int z = row / shape.height();
          measured.readRow(
              0, y, z, result.plane(channel, z, frame), y * shape.width(), shape.width());
        }
      }
    }
    warnings.forEach(host::warning);
    return result;
  }

  private static void requireMemory(ImageSource scene, Shape kernel) {
    Shape shape = scene.layout().shape();
    long padded = Shape.of(axis -> shape.size(axis) + kernel.size(axis) - 1).voxels();
    long bytes =
        scene.layout().floatBytes()
            + (kernel.voxels() > 1 ? BYTES_PER_PADDED_VOXEL : 2L * Float.BYTES) * padded;
    if (bytes > Runtime.getRuntime().maxMemory() / 8 && bytes > Heap.free()) {
      throw new BadInputException(
          "Simulating "
              + scene.name()
              + " needs "
              + (bytes >> 20)
              + " MB of free memory: crop it, or give Java more (-Xmx).");
    }
  }

  /** The PSF as a restoration of the result would take it. */
  private static Volume kernel(
      ImageSource blur, ImageSource scene, int channel, Set<String> warnings) {
    int channels = blur.layout().channels();
    if (blur.layout().frames() > 1 || (channels > 1 && channels != scene.layout().channels())) {
      throw new BadInputException(
          "The PSF "
              + blur.name()
              + " is "
              + blur.layout()
              + ": give one frame, with one channel or as many as "
              + scene.name()
              + " has.");
    }
    PreparedPsf prepared =
        PsfPreparation.forImage(scene.layout().shape(), scene.voxelSize())
            .prepare(blur.volume(channels > 1 ? channel : 0, 0), blur.voxelSize());
    warnings.addAll(prepared.warnings());
    return Volumes.read(prepared.psf());
  }

  private Noise noiseFor(Volume means, Set<String> warnings) {
    Noise read = Values.isGiven(sigma) ? Noise.gaussian(Double.parseDouble(sigma)) : Noise.NONE;
    String model =
        !noise.equals("auto")
            ? noise
            : Values.isGiven(sigma) && !Values.isGiven(gain) ? "gaussian" : "mixed";
    return switch (model) {
      case "none" -> Noise.NONE;
      case "gaussian" -> read;
      case "impulse" -> read.then(Noise.impulse((double) fraction, means.min(), means.max()));
      default -> {
        // The blur's rounding error may reach just below the offset.
        if ((double) offset - means.min() > 1e-4 * Math.abs(means.max())) {
          warnings.add("Some intensities lie below the offset, and get no photons.");
        }
        Noise photons = Noise.poisson(Values.number(gain).orElse(1), (double) offset);
        yield model.equals("mixed") ? photons.then(read) : photons;
      }
    };
  }
}
