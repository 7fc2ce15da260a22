package org.resolvent.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.resolvent.command.host.Host;
import org.resolvent.command.option.Argument;
import org.resolvent.command.option.ImageArgument;
import org.resolvent.command.option.Option;
import org.resolvent.command.option.Trait;
import org.resolvent.command.option.Traits;
import org.resolvent.command.option.Values;
import org.resolvent.command.output.RaceReport;
import org.resolvent.command.output.SettingsLine;
import org.resolvent.core.BadInputException;
import org.resolvent.core.Words;
import org.resolvent.experiment.Comparison;
import org.resolvent.experiment.Curve;
import org.resolvent.experiment.Race;
import org.resolvent.io.file.Manifest;
import org.resolvent.job.plan.ChannelRun;
import org.resolvent.job.plan.Outline;
import org.resolvent.job.plan.Piece;
import org.resolvent.job.plan.Plan;
import org.resolvent.job.report.RunRecord;
import org.resolvent.job.report.VolumeReport;
import org.resolvent.job.request.Position;
import org.resolvent.job.request.Request;
import org.resolvent.pipeline.Calibration;
import org.resolvent.restore.Monitor;
import org.resolvent.solver.Algorithm;
import org.resolvent.solver.MetricKind;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/**
 * The paper's Figure 2 for the user's own problem. The keys that state the problem go to the
 * restoration command that they describe, so it is read exactly as that command would read it.
 */
@Plugin(
    type = Command.class,
    headless = true,
    menuPath = "Plugins>Resolvent>Resolvent Compare Solvers...",
    description =
        "Plots how fast each algorithm and metric approaches the solution of your own problem.")
public final class CompareCommand extends ModelCommand {
  /** Keys that mean something else here than in a restoration, or nothing. */
  private static final Set<String> OF_THE_RUN =
      Set.of(
          "algorithm",
          "metric",
          "iterations",
          "tolerance",
          "tile",
          "output",
          "report",
          "trace",
          "plot",
          "residual",
          "iterates");

  private static final int REFERENCE_FACTOR = 10;

  @Parameter(
      label = "PSF",
      required = false,
      description =
          "The image's PSF; none for no blur. Macros and the shell may give the optics in its place, as for deconvolve.")
  ImageArgument psf = ImageArgument.NONE;

  @Parameter(
      label = "Mask",
      required = false,
      style = "group:Noise",
      description = "An image that is not zero where the image was measured.")
  ImageArgument mask = ImageArgument.NONE;

  @Parameter(
      label = "Image 2",
      required = false,
      description =
          "A second observation. Macros and the shell take all the numbered keys of fuse, such as gain2 and image3.")
  ImageArgument image2 = ImageArgument.NONE;

  @Parameter(
      label = "PSF 2",
      required = false,
      description = "The second image's PSF; none for no blur.")
  ImageArgument psf2 = ImageArgument.NONE;

  @Parameter(
      label = "Read noise of image 2 (grey levels)",
      style = "group:Noise, number, positive, auto",
      description = "The standard deviation of the second image's constant noise.")
  String sigma2 = "auto";

  @Parameter(
      label = "Iterations",
      min = "1",
      max = "10000000",
      description = "The iterations that each solver takes.")
  private Object iterations = 200;

  @Parameter(
      label = "Iterations of the long run",
      style = "group:Solver, integer, auto",
      min = "2",
      description =
          "Those of the run whose result stands for the solution; auto is ten times the others'.")
  private String reference = "auto";

  @Parameter(
      label = "Algorithm",
      style = "group:Solver",
      choices = {"all", "condat-vu", "loris-verhoeven"},
      description = "The classes of algorithm to compare.")
  private String algorithm = "all";

  @Parameter(
      label = "Metric",
      style = "group:Solver",
      choices = {"all", "scalar", "diagonal", "fourier"},
      description = "The metrics to compare.")
  private String metric = "all";

  @Parameter(
      label = "Channel",
      style = "group:Solver",
      min = "1",
      description = "The channel to restore.")
  @Traits(Trait.PER_IMAGE)
  private Object channel = 1;

  @Parameter(
      label = "Frame",
      style = "group:Solver",
      min = "1",
      description = "The frame to restore.")
  @Traits(Trait.PER_IMAGE)
  private Object frame = 1;

  @Parameter(
      label = "Save plot as",
      required = false,
      style = "group:Output, save",
      description = "The PNG to write. Without it ImageJ opens a plot window.")
  private String output = "";

  @Parameter(
      label = "Save curves as",
      required = false,
      style = "group:Output, save",
      description =
          "The CSV to write, with each solver's iterations, seconds and distances. Without it, a plot NAME.png gets NAME.csv beside it.")
  private String csv = "";

  private final List<Argument> passedOn = new ArrayList<>();

  /** With the fixed defaults. */
  public CompareCommand() {}

  @Override
  protected List<String> firstTab() {
    return List.of("image", "psf", "image2", "psf2", "strength", "iterations");
  }

  @Override
  protected void undeclared(Argument argument) {
    Optional<Option> known = Commands.create("deconvolve").options().find(argument.key());
    if (known.map(option -> !OF_THE_RUN.contains(option.key())).orElse(isNumbered(argument))) {
      passedOn.add(argument);
    } else {
      super.undeclared(argument);
    }
  }

  private static boolean isNumbered(Argument argument) {
    return argument.key().matches(".*\\d");
  }

  /** The restoration command that the keys describe. */
  private RestorationCommand restoration() {
    boolean several =
        !image2.isNone()
            || !psf2.isNone()
            || Values.isGiven(sigma2)
            || passedOn.stream().anyMatch(CompareCommand::isNumbered);
    String name = several ? "fuse" : psf.isNone() && passedOn.isEmpty() ? "denoise" : "deconvolve";
    RestorationCommand command = RestorationCommand.create(name, passedOn);
    for (Option own : options().all()) {
      if (!OF_THE_RUN.contains(own.key())) {
        command.options().find(own.key()).ifPresent(option -> option.assign(own.value()));
      }
    }
    return command;
  }

  private Race race() {
    return new Race(
        Curve.Contestant.all(chosen(Algorithm.class, algorithm), chosen(MetricKind.class, metric)),
        (int) iterations,
        Values.integer(reference).orElse(REFERENCE_FACTOR * (int) iterations));
  }

  private static <E extends Enum<E>> List<E> chosen(Class<E> type, String word) {
    return word.equals("all")
        ? List.of(type.getEnumConstants())
        : List.of(Words.constant(type, word));
  }

  private Optional<Path> table() {
    return Values.path(csv).or(() -> Values.path(output.replaceFirst("(?i)\\.png$", ".csv")));
  }

  @Override
  protected void check() {
    restoration().validate();
    race();
    Optional<Path> plot = Values.path(output);
    if (plot.isPresent() && !output.toLowerCase(Locale.ROOT).endsWith(".png")) {
      throw new BadInputException(
          "The output " + output + " is the plot: let its name end in .png.");
    }
  }

  private Manifest files(Host host) {
    Optional<Path> plot = Values.path(output);
    host.requireDestination("output", plot.or(this::table));
    Manifest files = new Manifest().writes("output", plot);
    return plot.isEmpty() || Values.path(csv).isPresent()
        ? files.writes("csv", table())
        : files.writesBeside(
            String.valueOf(plot.get().getFileName()), "csv", table().orElseThrow());
  }

  @Override
  protected void execute(Host host) {
    Position position = new Position((int) channel - 1, (int) frame - 1);
    Request request = restoration().request(host).withOnly(position);
    host.declare(files(host));
    Monitor monitor = RaceReport.monitor(host);
    Plan plan = new Outline(request, OptionalLong.empty()).plan(monitor);
    Calibration calibration = plan.calibration(position.channel());
    if (plan.tiling().count() > 1) {
      host.warning(
          "The volume does not fit in memory, so the solvers are compared on its first tile.");
    }
    Piece piece = plan.piece(position, 0);
    Comparison comparison =
        race()
            .run(
                (chosen, watcher) ->
                    new ChannelRun(
                            plan.observations().images(position.channel()),
                            calibration.withControl(chosen),
                            watcher)
                        .solve(piece, System.nanoTime()),
                calibration.stored(),
                monitor);
    VolumeReport record =
        VolumeReport.of(
            plan,
            position,
            plan.findings(position.channel()),
            List.of(RunRecord.of(comparison.longRun())),
            Optional.empty());
    record.outcome().warnings().forEach(host::warning);
    host.log("Compared with " + SettingsLine.brief(record));
    RaceReport report = new RaceReport(comparison);
    report.log(host);
    host.emit(report.plot("Solvers on " + request.image().name()), Values.path(output));
    table().ifPresent(file -> host.write(file, report.csv()));
  }
}
