package org.resolvent.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.resolvent.array.Shape;
import org.resolvent.command.option.ImageArgument;
import org.resolvent.command.option.Values;
import org.resolvent.core.BadInputException;
import org.resolvent.io.ImageSource;
import org.resolvent.psf.Kernels;
import org.resolvent.psf.Modality;
import org.resolvent.psf.Optics;
import org.resolvent.psf.PsfModel;
import org.resolvent.psf.Psfs;
import org.resolvent.psf.VoxelSize;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Computes a PSF from the optics, or a kernel of a plain shape. */
@Plugin(
    type = Command.class,
    headless = true,
    menuPath = "Plugins>Resolvent>Resolvent Generate PSF...",
    description = "Computes a PSF from the microscope's optics, sized and calibrated for an image.")
public final class PsfCommand extends ResolventCommand {
  /** What a PSF is sized for when there is no image. */
  private static final Shape USUAL_STACK = new Shape(512, 512, 32);

  @Parameter(
      label = "For image",
      required = false,
      description =
          "The image whose size and voxel size the PSF is to suit. In ImageJ it is the active image unless given.")
  private ImageArgument image = ImageArgument.ACTIVE;

  @Parameter(
      label = "Numerical aperture",
      required = false,
      style = "number, positive, none",
      max = "2",
      description = "The NA engraved on the objective.")
  private String na = "";

  @Parameter(
      label = "Emission wavelength (nm)",
      required = false,
      style = "number, list, none",
      min = "150",
      max = "3000",
      description = "One, or one for each channel of the PSF, such as 460,520.")
  private String wavelength = "";

  @Parameter(
      label = "Microscope",
      choices = {"widefield", "confocal", "light-sheet"},
      description = "The kind of microscope.")
  private String modality = "widefield";

  @Parameter(
      label = "Model",
      choices = {"gibson-lanni", "richards-wolf", "born-wolf", "gaussian", "box", "disc", "motion"},
      description =
          "Scalar, vectorial or paraxial diffraction; or a plain kernel, which needs no optics.")
  private String model = "gibson-lanni";

  @Parameter(
      label = "Pixel size (nm)",
      style = "number, auto",
      min = "1",
      description = "The width of a pixel in nm; auto reads the image's calibration.")
  private String pixelSize = "auto";

  @Parameter(
      label = "Z step (nm)",
      style = "number, auto",
      min = "1",
      description =
          "The distance between planes in nm; auto reads the image's calibration. With neither, the PSF is 2-D.")
  private String zStep = "auto";

  @Parameter(
      label = "Immersion index",
      style = "group:Optics, number, auto",
      min = "1",
      max = "2.5",
      description =
          "The refractive index of the immersion; auto is air up to NA 0.95, water up to 1.27, then oil.")
  private String index = "auto";

  @Parameter(
      label = "Sample index",
      style = "group:Optics, number, auto",
      min = "1",
      max = "2.5",
      description = "The refractive index of the sample; auto is the immersion's.")
  private String sampleIndex = "auto";

  @Parameter(
      label = "Depth in the sample (µm)",
      style = "group:Optics",
      min = "0",
      max = "5000",
      description =
          "The distance from the coverslip in µm, which matters when the two indices differ.")
  private double depth = 0;

  @Parameter(
      label = "Excitation wavelength (nm)",
      style = "group:Optics, number, list, auto",
      min = "150",
      max = "3000",
      description =
          "For confocal and light-sheet: one for each emission wavelength; auto is 0.92 times that.")
  private String excitation = "auto";

  @Parameter(
      label = "Pinhole (Airy units)",
      style = "group:Optics",
      min = "0",
      max = "20",
      description = "For confocal: the pinhole's diameter in Airy units.")
  private double pinhole = 1;

  @Parameter(
      label = "Light sheet's NA",
      style = "group:Optics",
      min = "0.001",
      max = "1.5",
      description = "For light-sheet: the numerical aperture of the illumination.")
  private double sheetNa = 0.1;

  @Parameter(
      label = "Sigma (pixels)",
      style = "group:Kernel, positive",
      description = "For gaussian: the standard deviation in x and y.")
  private double sigma = 1.5;

  @Parameter(
      label = "Sigma in z (planes)",
      style = "group:Kernel",
      min = "0",
      description = "For gaussian: the standard deviation along z; 0 gives a single plane.")
  private double sigmaZ = 0;

  @Parameter(
      label = "Size (pixels)",
      style = "group:Kernel, positive",
      description = "The side of a box, the diameter of a disc or the length of a motion.")
  private double size = 7;

  @Parameter(
      label = "Size in z (planes)",
      style = "group:Kernel, positive",
      description = "For box: its depth.")
  private double sizeZ = 1;

  @Parameter(
      label = "Angle (degrees)",
      style = "group:Kernel",
      description = "For motion: its direction, anticlockwise from x.")
  private double angle = 0;

  @Parameter(
      label = "Width (pixels)",
      style = "group:Output, integer, auto",
      min = "1",
      max = "4096",
      description = "The width and height of a PSF from the optics; auto holds its light.")
  private String width = "auto";

  @Parameter(
      label = "Planes",
      style = "group:Output, integer, auto",
      min = "1",
      max = "8192",
      description =
          "The planes of a PSF from the optics; auto spans twice a widefield stack, and otherwise holds its light.")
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

  /** With the fixed defaults. */
  public PsfCommand() {}

  @Override
  protected void check() {
    if (kernel().isPresent()) {
      return;
    }
    if (!Values.isGiven(na) || !Values.isGiven(wavelength)) {
      throw new BadInputException(
          "The model "
              + model
              + " needs both na and wavelength: give them, or choose a kernel such as gaussian.");
    }
    optics();
  }

  @Override
  protected void execute(Host host) {
    Optional<ImageSource> source = host.openIfGiven("image", image);
    PsfResult.requireDestinations(host, output, Map.of("report", report));
    PsfResult result =
        PsfResult.compute(
            host,
            () ->
                kernel()
                    .map(kernel -> fromKernel(kernel.get(), source))
                    .orElseGet(() -> fromOptics(source, host)));
    result.emit(host, "PSF", output, report);
  }

  private Optional<Supplier<RandomAccessibleInterval<FloatType>>> kernel() {
    return switch (model) {
      case "gaussian" -> Optional.of(() -> Kernels.gaussian(sigma, sigma, sigmaZ));
      case "box" -> Optional.of(() -> Kernels.box(size, size, sizeZ));
      case "disc" -> Optional.of(() -> Kernels.disc(size));
      case "motion" -> Optional.of(() -> Kernels.motion(size, angle));
      default -> Optional.empty();
    };
  }

  private PsfResult fromKernel(
      RandomAccessibleInterval<FloatType> kernel, Optional<ImageSource> source) {
    boolean opticsGiven = Stream.of(na, wavelength, width, planes).anyMatch(Values::isGiven);
    String unused =
        "The model "
            + model
            + " takes its size from "
            + (model.equals("gaussian") ? "sigma" : "size")
            + ": na, wavelength, width and planes play no part.";
    return new PsfResult(
        List.of(PsfResult.Channel.of(kernel, model, opticsGiven ? List.of(unused) : List.of())),
        new VoxelText(pixelSize, zStep).resolve(source, kernel.numDimensions() > 2));
  }

  private PsfResult fromOptics(Optional<ImageSource> source, Host host) {
    Shape target = target(source);
    VoxelSize voxel =
        new VoxelText(pixelSize, zStep)
            .require(source, target.depth() > 1, "A PSF from the optics");
    List<Optics> microscopes = optics();
    List<PsfResult.Channel> channels = new ArrayList<>();
    for (Optics optics : microscopes) {
      host.progress((double) channels.size() / microscopes.size(), "Computing the PSF");
      String origin = optics + source.map(given -> ", for " + given.name()).orElse("");
      channels.add(PsfResult.Channel.of(psf(optics, voxel, target), origin, cautions(optics)));
    }
    return new PsfResult(channels, Optional.of(voxel));
  }

  /** The image to suit. Given planes stand for the stack that they span twice. */
  private Shape target(Optional<ImageSource> source) {
    Shape shape = source.map(given -> given.layout().shape()).orElse(USUAL_STACK);
    int stack = source.isPresent() || Values.isGiven(zStep) ? shape.depth() : 1;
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

  private List<Optics> optics() {
    return new OpticsText(na, wavelength, excitation, index, sampleIndex)
        .channels(
            optics ->
                optics
                    .withModality(Values.choice(Modality.class, modality))
                    .withModel(Values.choice(PsfModel.class, model))
                    .withDepth(depth)
                    .withPinhole(pinhole)
                    .withSheetNa(sheetNa));
  }
}
