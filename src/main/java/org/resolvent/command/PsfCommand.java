package org.resolvent.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.resolvent.array.Shape;
import org.resolvent.command.group.OpticsKeys;
import org.resolvent.command.group.ThreadKeys;
import org.resolvent.command.group.VoxelKeys;
import org.resolvent.command.host.Host;
import org.resolvent.command.option.ImageArgument;
import org.resolvent.command.option.KeyGroup;
import org.resolvent.command.option.OnlyFor;
import org.resolvent.command.option.Values;
import org.resolvent.command.output.PsfResult;
import org.resolvent.core.BadInputException;
import org.resolvent.io.ImageSource;
import org.resolvent.job.optics.GivenOptics;
import org.resolvent.job.optics.Plausibility;
import org.resolvent.job.optics.Sectioning;
import org.resolvent.job.optics.UsedOptics;
import org.resolvent.psf.Optics;
import org.resolvent.psf.PsfModel;
import org.resolvent.psf.Psfs;
import org.resolvent.psf.VoxelSize;
import org.resolvent.psf.optics.Kernels;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Computes a PSF from the optics, or a kernel of a plain shape. */
@Plugin(
    type = Command.class,
    headless = true,
    menuPath = "Plugins>Resolvent>Resolvent Generate PSF...",
    description = "Computes a PSF from the microscope's optics, sized and calibrated for an image.")
@SuppressWarnings("unused") // Some fields are read only as options.
public final class PsfCommand extends ResolventCommand {
  /** What a PSF is sized for when there is no image. */
  private static final Shape USUAL_STACK = new Shape(512, 512, 32);

  @Parameter(
      label = "For image",
      required = false,
      description =
          "The image whose size and voxel size the PSF is to suit. In ImageJ it is the active image unless given. With no image and no z_step, the PSF is 2-D.")
  private ImageArgument image = ImageArgument.ACTIVE;

  @Parameter(
      label = "Sigma (pixels)",
      style = "group:Kernel, positive",
      description = "For gaussian: the standard deviation in x and y.")
  @OnlyFor(key = "model", is = "gaussian")
  private Object sigma = 1.5;

  @Parameter(
      label = "Sigma in z (planes)",
      style = "group:Kernel",
      min = "0",
      description = "For gaussian: the standard deviation along z; 0 gives a single plane.")
  @OnlyFor(key = "model", is = "gaussian")
  private Object sigmaZ = 0.0;

  @Parameter(
      label = "Size (pixels)",
      style = "group:Kernel, positive",
      description = "The side of a box, the diameter of a disc or the length of a motion.")
  @OnlyFor(
      key = "model",
      is = {"box", "disc", "motion"})
  private Object size = 7.0;

  @Parameter(
      label = "Size in z (planes)",
      style = "group:Kernel, positive",
      description = "For box: its depth.")
  @OnlyFor(key = "model", is = "box")
  private Object sizeZ = 1.0;

  @Parameter(
      label = "Angle (degrees)",
      style = "group:Kernel",
      description = "For motion: its direction, anticlockwise from x.")
  @OnlyFor(key = "model", is = "motion")
  private Object angle = 0.0;

  @Parameter(
      label = "Width (pixels)",
      style = "group:Output, integer, auto",
      min = "1",
      max = "4096",
      description = "The width and height of a PSF from the optics; auto holds its light.")
  @OnlyFor(
      key = "model",
      is = {"gibson-lanni", "richards-wolf", "born-wolf"})
  private String width = "auto";

  @Parameter(
      label = "Planes",
      style = "group:Output, integer, auto",
      min = "1",
      max = "8192",
      description =
          "The planes of a PSF from the optics; auto spans twice a widefield stack, and otherwise holds its light.")
  @OnlyFor(
      key = "model",
      is = {"gibson-lanni", "richards-wolf", "born-wolf"})
  private String planes = "auto";

  @Parameter(
      label = "Save PSF as",
      required = false,
      style = "group:Output, save",
      description = "The 32-bit TIFF to write. Without it ImageJ opens a new window.")
  private String output = "";

  @Parameter(
      label = "Save report as",
      required = false,
      style = "group:Output, save",
      description = "A JSON file with the PSF's size and widths.")
  private String report = "";

  // The inputs of the groups, for SciJava.
  @Parameter(required = false)
  private String pixelSize,
      zStep,
      na,
      wavelength,
      modality,
      index,
      sampleIndex,
      excitation,
      model,
      threads;
  @Parameter(required = false)
  private Object depth, pinhole, pinholeSpacing, sheetNa;

  private final ThreadKeys threadKeys = new ThreadKeys();
  private final VoxelKeys voxelKeys = new VoxelKeys();
  private final OpticsKeys opticsKeys = new OpticsKeys("gaussian", "box", "disc", "motion");

  /** With the fixed defaults. */
  public PsfCommand() {}

  @Override
  List<KeyGroup> keyGroups() {
    return List.of(voxelKeys, opticsKeys, threadKeys);
  }

  @Override
  protected List<String> firstTab() {
    return List.of(
        "image",
        "pixel_size",
        "z_step",
        "model",
        "modality",
        "na",
        "index",
        "sample_index",
        "depth",
        "wavelength");
  }

  @Override
  protected void check() {
    if (kernel().isEmpty()) {
      opticsKeys.check(options());
    }
  }

  @Override
  protected void execute(Host host) {
    Optional<ImageSource> source = host.openIfGiven("image", image);
    host.declare(PsfResult.files(host, output, report));
    PsfResult result =
        PsfResult.compute(
            host,
            threadKeys.orElse(host.threads()),
            () ->
                kernel()
                    .map(kernel -> fromKernel(kernel.get(), source))
                    .orElseGet(() -> fromOptics(source, host)));
    result.emit(host, "PSF", output, report);
  }

  private Optional<Supplier<RandomAccessibleInterval<FloatType>>> kernel() {
    return switch (opticsKeys.model()) {
      case "gaussian" ->
          Optional.of(() -> Kernels.gaussian((double) sigma, (double) sigma, (double) sigmaZ));
      case "box" -> Optional.of(() -> Kernels.box((double) size, (double) size, (double) sizeZ));
      case "disc" -> Optional.of(() -> Kernels.disc((double) size));
      case "motion" -> Optional.of(() -> Kernels.motion((double) size, (double) angle));
      default -> Optional.empty();
    };
  }

  private PsfResult fromKernel(
      RandomAccessibleInterval<FloatType> kernel, Optional<ImageSource> source) {
    boolean opticsGiven = opticsKeys.isBegun() || Values.isGiven(width) || Values.isGiven(planes);
    String unused =
        "The model "
            + opticsKeys.model()
            + " takes its size from "
            + (opticsKeys.model().equals("gaussian") ? "sigma" : "size")
            + ": na, wavelength, width and planes play no part.";
    return new PsfResult(
        List.of(
            PsfResult.Channel.of(
                kernel, opticsKeys.model(), opticsGiven ? List.of(unused) : List.of())),
        voxelKeys.text().resolve(source, kernel.numDimensions() > 2));
  }

  private PsfResult fromOptics(Optional<ImageSource> source, Host host) {
    if (!opticsKeys.isComplete()
        && source
            .filter(given -> opticsKeys.isBegun() || given.metadata().optics().na() > 0)
            .isEmpty()) {
      throw new BadInputException(
          "The model "
              + opticsKeys.model()
              + " needs both na and wavelength: give them, or choose a kernel such as gaussian.");
    }
    Shape target = target(source);
    VoxelSize voxel = voxelKeys.text().require(source, target.depth() > 1, "A PSF from the optics");
    GivenOptics stated = opticsKeys.given(options());
    List<Optics> microscopes =
        source.map(given -> microscopes(stated, given, voxel)).orElseGet(stated::alone);
    Plausibility.require(voxel, target.depth() > 1);
    microscopes.forEach(Plausibility::require);
    List<PsfResult.Channel> channels = new ArrayList<>();
    for (Optics optics : microscopes) {
      host.progress((double) channels.size() / microscopes.size(), "Computing the PSF");
      String origin = optics + source.map(given -> ", for " + given.name()).orElse("");
      channels.add(PsfResult.Channel.of(psf(optics, voxel, target), origin, cautions(optics)));
    }
    return new PsfResult(channels, Optional.of(voxel));
  }

  /** One for each wavelength that is given, or else for each channel. */
  private static List<Optics> microscopes(GivenOptics given, ImageSource image, VoxelSize voxel) {
    int count =
        given.wavelengths().size() > 1
            ? given.wavelengths().size()
            : given.isComplete() ? 1 : image.layout().channels();
    List<Integer> channels = IntStream.range(0, count).boxed().toList();
    List<Integer> present = channels.subList(0, Math.min(count, image.layout().channels()));
    boolean sectioned = Sectioning.of(image, present, voxel) == Sectioning.SECTIONED;
    return given.completedBy(image, channels, sectioned).stream().map(UsedOptics::optics).toList();
  }

  /** The image to suit. Given planes stand for the stack that they span twice. */
  private Shape target(Optional<ImageSource> source) {
    Shape shape = source.map(given -> given.layout().shape()).orElse(USUAL_STACK);
    int stack = source.isPresent() || Values.isGiven(voxelKeys.text().zStep()) ? shape.depth() : 1;
    return new Shape(
        shape.width(), shape.height(), Values.integer(planes).orElse(2 * stack - 1) / 2 + 1);
  }

  private RandomAccessibleInterval<FloatType> psf(Optics optics, VoxelSize voxel, Shape target) {
    if (!Values.isGiven(width) && !Values.isGiven(planes)) {
      return Psfs.forImage(optics, voxel, target);
    }
    Shape automatic = Psfs.largestFor(optics, voxel, target);
    return Psfs.ofSize(
        optics,
        voxel,
        Shape.of(axis -> Values.integer(axis < 2 ? width : planes).orElse(automatic.size(axis))));
  }

  private static List<String> cautions(Optics optics) {
    boolean ignored =
        optics.model() == PsfModel.BORN_WOLF || optics.sampleIndex() == optics.index();
    return optics.depth() > 0 && ignored
        ? List.of(
            "depth has no effect unless sample_index differs from index, and none in the model born-wolf.")
        : List.of();
  }
}
