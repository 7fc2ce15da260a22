package org.resolvent.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.resolvent.array.Window;
import org.resolvent.command.dialog.Previewer;
import org.resolvent.command.fiji.CropPreviewer;
import org.resolvent.command.group.ProtocolKeys;
import org.resolvent.command.host.Host;
import org.resolvent.command.option.Argument;
import org.resolvent.command.option.ImageArgument;
import org.resolvent.command.option.KeyGroup;
import org.resolvent.command.option.OnlyFor;
import org.resolvent.command.option.Option;
import org.resolvent.command.option.Protocol;
import org.resolvent.command.option.Trait;
import org.resolvent.command.option.Traits;
import org.resolvent.command.option.Values;
import org.resolvent.command.option.WordsOf;
import org.resolvent.command.output.Extras;
import org.resolvent.core.BadInputException;
import org.resolvent.core.Internal;
import org.resolvent.imagej.Selection;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Storage;
import org.resolvent.job.Job;
import org.resolvent.job.JobOutput;
import org.resolvent.job.request.Input;
import org.resolvent.job.request.Kind;
import org.resolvent.job.request.Request;
import org.resolvent.solver.Algorithm;
import org.resolvent.solver.MetricKind;
import org.resolvent.tile.Tiling;
import org.scijava.plugin.Parameter;

/** A command that turns its keys into a {@link Request}, runs it and hands over the results. */
@SuppressWarnings("unused") // Some fields are read only as options.
public abstract class RestorationCommand extends ModelCommand {
  @Parameter(
      label = "Mask",
      required = false,
      style = "group:Noise",
      description =
          "An image that is not zero where the image was measured; the rest is filled in.")
  @Traits(Trait.PER_IMAGE)
  private ImageArgument mask = ImageArgument.NONE;

  @Parameter(
      label = "Whole image (ignore the selection)",
      description = "Takes no notice of a selection on the image.")
  @Traits({Trait.PER_IMAGE, Trait.FOR_SELECTIONS})
  private Object wholeImage = false;

  @Parameter(
      label = "Algorithm",
      style = "group:Solver, auto",
      description = "The class of primal-dual algorithm. It changes the speed, not the solution.")
  @WordsOf(Algorithm.class)
  private String algorithm = "auto";

  @Parameter(
      label = "Metric",
      style = "group:Solver, auto",
      description =
          "One step size, one for each voxel, or one for each frequency. It changes the speed, not the solution.")
  @WordsOf(MetricKind.class)
  private String metric = "auto";

  @Parameter(
      label = "Most iterations",
      style = "group:Solver, integer, auto",
      min = "1",
      description = "An upper limit on the iterations.")
  private String iterations = "auto";

  @Parameter(
      label = "Tolerance",
      style = "group:Solver, number, auto",
      min = "0",
      description =
          "The relative change at which to stop; auto stops when further iterations would sharpen only a little, and 0 never stops early.")
  private String tolerance = "auto";

  @Parameter(
      label = "Tile size (voxels)",
      style = "group:Solver",
      description =
          "The largest tile, such as 512 or 512x512x64; auto makes tiles when memory is short, and halves a large widefield stack.")
  private String tile = "auto";

  @Parameter(
      label = "Device",
      style = "group:Solver",
      description =
          "What solves: cpu; gpu; part of an OpenCL device's name; or auto, which takes a GPU for a million voxels or more, once it has passed a small trial.")
  private String device = "auto";

  @Parameter(
      label = "Save result as",
      required = false,
      style = "group:Output, save",
      description =
          "The file to write, which need not fit in memory: NAME.tif, NAME.ome.tif or NAME.ome.zarr. Without it ImageJ opens a new window.")
  private String output = "";

  @Parameter(
      label = "Bit depth",
      style = "group:Output",
      choices = {"32", "16"},
      description =
          "32 keeps every value; 16 rounds them to whole numbers from 0 to 65535, and counts those that do not fit.")
  private String bitDepth = "32";

  @Parameter(
      label = "Scale for 16 bits",
      style = "group:Output, positive",
      description =
          "The factor on all values before they are rounded. It is the same for every channel, frame and file.")
  @OnlyFor(key = "bit_depth", is = "16")
  private Object outputScale = 1.0;

  @Parameter(
      label = "Save report as",
      required = false,
      style = "group:Output, save",
      description = "A JSON file with the values used, the iterations and the warnings.")
  private String report = "";

  @Parameter(
      label = "Save summary as",
      required = false,
      style = "group:Output, save",
      description =
          "One HTML page with the pictures before and after, the residual, the PSF, the optics, the verdict and the methods.")
  private String summary = "";

  @Parameter(
      label = "Uncertainty",
      style = "group:Output",
      description =
          "Also gives each voxel's standard deviation over repeated acquisitions; beside an output, as NAME-uncertainty.tif. It shows noise, and not the bias of smoothing or of a wrong PSF. A run takes up to 5 times as long.")
  private Object uncertainty = false;

  @Parameter(
      label = "Save trace as",
      required = false,
      style = "group:Output, save",
      description = "A CSV file with a row for each iteration.")
  private String trace = "";

  @Parameter(
      label = "Convergence plot",
      style = "group:Output",
      description =
          "Also plots the change in each iteration; beside an output NAME.tif, as NAME-convergence.png.")
  private Object plot = false;

  @Parameter(
      label = "Residual",
      style = "group:Output",
      description =
          "Also gives the image less the blurred result, which should look like noise; beside an output, as NAME-residual.tif.")
  private Object residual = false;

  @Parameter(
      label = "Intermediate iterates",
      style = "group:Output",
      description =
          "Also gives the first volume or tile after 1, 2, 4, ... iterations and at the end; beside an output, as NAME-iterates.tif.")
  private Object iterates = false;

  // The inputs of the group, for SciJava.
  @Parameter(required = false)
  private String protocol, saveProtocol;

  private final ProtocolKeys protocolKeys = new ProtocolKeys();

  RestorationCommand() {}

  @Override
  final List<KeyGroup> allGroups() {
    return Stream.concat(keyGroups().stream(), Stream.of(protocolKeys)).toList();
  }

  @Override
  final Optional<Protocol> protocol() {
    return protocolKeys.read().map(read -> read.requireFor(name()).forOneImage());
  }

  /** The report that it aligns by, which no output may replace. */
  final List<Path> reportsRead() {
    return options()
        .find("align")
        .map(Option::text)
        .filter(Values::isGiven)
        .flatMap(Values::path)
        .stream()
        .toList();
  }

  /** A restoration command with arguments applied. Any other name is refused. */
  @Internal
  public static RestorationCommand create(String name, List<Argument> arguments) {
    if (Commands.create(name) instanceof RestorationCommand command) {
      command.apply(arguments);
      return command;
    }
    throw new BadInputException(
        name + " restores no image: give deconvolve, denoise, fuse or inpaint.");
  }

  /** The observations and whatever else the command adds, from the image with its mask. */
  abstract Request request(Input first, Host host);

  /**
   * The job that the keys describe. For one file of a batch, append the arguments {@code image} and
   * {@code output} and pass a plain {@link Host}, which closes the job's images.
   */
  @Internal
  public final Request request(Host host) {
    validate();
    ImageSource source = host.open("image", image);
    Input first = new Input(source, List.of(), List.of(), host.openIfGiven("mask", mask));
    Request request =
        request(first, host)
            .withSettings(settings(host))
            .withStrengths(strengths())
            .withDevice(device)
            .withStorage(new Storage(bitDepth.equals("16"), (double) outputScale));
    Optional<Selection> selection = selection(source);
    if (selection.isPresent() && selection.get().isArea() && request.kind() != Kind.INPAINT) {
      request = request.withRegion(selection.get().bounds());
    }
    if (isTiled()) {
      request = request.withTile(Tiling.parseSize(tile));
    }
    request = Values.path(output).map(request::withOutput).orElse(request);
    request = Values.path(report).map(request::withReport).orElse(request);
    return Values.path(trace).map(request::withTrace).orElse(request);
  }

  final Optional<Selection> selection(ImageSource source) {
    return (boolean) wholeImage ? Optional.empty() : Selection.on(source);
  }

  /** Refuses, or warns of, a job that has no point. It may read the images. */
  void checkPurpose(Request request, Host host) {}

  boolean showsPsf() {
    return false;
  }

  private boolean isTiled() {
    return !tile.strip().equalsIgnoreCase("auto");
  }

  @Override
  protected void check() {
    if ((double) outputScale != 1 && !bitDepth.equals("16")) {
      throw new BadInputException(
          "output_scale is for 16 bits: give bit_depth=16, or leave it out.");
    }
    if (isTiled()) {
      Tiling.parseSize(tile);
    }
  }

  @Override
  protected final void execute(Host host) {
    Request request = request(host);
    host.requireDestination("output", request.output());
    try (Extras extras =
        new Extras(
            request,
            host,
            new Extras.Wanted(
                (boolean) plot,
                (boolean) residual,
                (boolean) iterates,
                showsPsf(),
                (boolean) uncertainty,
                Values.path(summary)))) {
      Runnable saving = protocolKeys.saving(name(), arguments(), host, host::write);
      host.declare(protocolKeys.addTo(extras.addTo(request.files().reads(reportsRead()))));
      checkPurpose(request, host);
      JobOutput result = Job.run(request, extras);
      String info = result.report().toInfo(request.image().metadata().info());
      saving.run();
      extras.emit(result.report(), info);
      if (result.image().isPresent()) {
        host.show(request.storage().applyTo(result.image().get()), Extras.title(request, ""), info);
        host.compareWith(
            request.image(),
            request.region().orElse(Window.whole(request.image().layout().shape())));
        host.explain(extras.dossier(result.report()));
      }
    }
  }

  @Override
  @Internal
  public final Optional<Previewer> previewer(Supplier<Host> hosts) {
    return Optional.of(
        new CropPreviewer(
            name(), (arguments, host) -> create(name(), arguments).request(host), hosts));
  }
}
