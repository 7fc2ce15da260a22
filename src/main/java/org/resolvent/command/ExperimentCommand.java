package org.resolvent.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.resolvent.array.Field;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.command.host.Host;
import org.resolvent.command.option.ImageArgument;
import org.resolvent.command.option.MacroText;
import org.resolvent.command.option.Values;
import org.resolvent.command.output.RaceReport;
import org.resolvent.core.BadInputException;
import org.resolvent.experiment.Comparison;
import org.resolvent.experiment.Farmland;
import org.resolvent.experiment.SectionFive;
import org.resolvent.image.Volumes;
import org.resolvent.io.Csv;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Layout;
import org.resolvent.io.Scale;
import org.resolvent.io.file.Manifest;
import org.resolvent.restore.Monitor;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The paper's section 5, on a generated picture or the user's. */
@Plugin(
    type = Command.class,
    headless = true,
    menuPath = "Plugins>Resolvent>Resolvent Paper Experiment...",
    description =
        "Repeats section 5 of the paper: fuses a noisy and a blurred view of a picture, and compares the metrics.")
public final class ExperimentCommand extends ResolventCommand {
  private static final List<String> PICTURES = List.of("original", "noisy", "blurred", "restored");
  private static final String SNRS = "snr.csv";
  private static final String PLOT = "convergence.png";
  private static final String CURVES = "convergence.csv";

  @Parameter(
      label = "Picture",
      required = false,
      description =
          "The original, of which the middle 256 by 256 pixels are used; none for a generated one.")
  private ImageArgument image = ImageArgument.NONE;

  @Parameter(
      label = "Kappa",
      style = "number, positive, auto",
      description =
          "The paper's factor on total variation, which is twice the weight; auto takes the one with the highest SNR, as the paper does.")
  private String kappa = "auto";

  @Parameter(label = "Seed", description = "The same seed gives the same noise.")
  private Object seed = 1L;

  @Parameter(
      label = "Iterations",
      min = "1",
      description = "The iterations that are timed in each metric.")
  private Object iterations = 500;

  @Parameter(
      label = "Iterations of the long run",
      min = "2",
      description = "Those of the run that gives the restored picture; the paper takes 5000.")
  private Object reference = 5000;

  @Parameter(
      label = "Threads",
      style = "integer, auto",
      min = "1",
      max = "4096",
      description = "The number of threads, which changes only the times.")
  private String threads = "auto";

  @Parameter(
      label = "Save in folder",
      required = false,
      style = "directory",
      description =
          "The folder for the four pictures, snr.csv, convergence.png and convergence.csv. Without it ImageJ opens windows.")
  private String output = "";

  /** With the fixed defaults. */
  public ExperimentCommand() {}

  @Override
  protected void check() {
    SectionFive.race((int) iterations, (int) reference);
  }

  @Override
  protected void execute(Host host) {
    Optional<ImageSource> given = host.openIfGiven("image", image);
    host.declare(files(host));
    Volume original =
        given
            .map(source -> SectionFive.fit(grey(source), host::warning))
            .orElseGet(Farmland::picture);
    SectionFive experiment = SectionFive.of(original, (long) seed);
    Monitor monitor = RaceReport.monitor(host);
    Comparison comparison =
        Parallel.withThreads(
            Values.integer(threads).orElse(host.threads()),
            () ->
                experiment.compare(
                    Values.number(kappa).orElseGet(() -> experiment.bestKappa(monitor)),
                    (int) iterations,
                    (int) reference,
                    monitor));
    createFolder();

    double used = 2 * comparison.longRun().resolved().weight().orElseThrow();
    host.log(
        String.format(
            Locale.ROOT,
            "Section 5 on %s, with kappa = %.4g:",
            given.map(ImageSource::name).orElse("the generated picture"),
            used));
    String info = MacroText.call(label(), options().changed());
    List<Volume> pictures =
        List.of(original, experiment.noisy(), experiment.blurred(), comparison.reference());
    StringBuilder snrs =
        new StringBuilder(Csv.row(List.of("picture", "snr_db", "paper_snr_db_on_its_own_picture")));
    for (int i = 0; i < pictures.size(); i++) {
      String title = PICTURES.get(i);
      if (i > 0) {
        double snr = experiment.snr(pictures.get(i));
        double paper = SectionFive.PAPER_SNRS.get(i - 1);
        snrs.append(Csv.row(List.of(title, snr, paper)));
        host.log(
            String.format(
                Locale.ROOT,
                "%s: %.2f dB (the paper has %.2f dB on its own picture)",
                title,
                snr,
                paper));
      }
      host.emit(
          ImageSource.of(title, Volumes.toImage(pictures.get(i)), Scale.NONE),
          title,
          info,
          file(title + ".tif"));
    }
    RaceReport report = new RaceReport(comparison);
    report.log(host);
    host.emit(report.plot("convergence"), file(PLOT));
    file(SNRS).ifPresent(path -> host.write(path, snrs.toString()));
    file(CURVES).ifPresent(path -> host.write(path, report.csv()));
  }

  /** The first frame's middle plane, averaged over the channels. */
  private static Volume grey(ImageSource source) {
    Layout layout = source.layout();
    Shape shape = layout.shape();
    Window plane = Window.centred(Shape.of(shape.width(), shape.height()), shape);
    Field mean = Field.of(new Volume(plane.shape()));
    for (int channel = 0; channel < layout.channels(); channel++) {
      mean.add(1.0 / layout.channels(), Field.of(Volumes.read(source.volume(channel, 0, plane))));
    }
    return mean.component(0);
  }

  private Optional<Path> file(String name) {
    return Values.path(output).map(folder -> folder.resolve(name));
  }

  private Manifest files(Host host) {
    Optional<Path> folder = Values.path(output);
    if (folder.isEmpty() && !host.hasWindows()) {
      throw new BadInputException("output is missing: give the folder to write to.");
    }
    Manifest files = new Manifest();
    folder.ifPresent(files::creates);
    Stream.concat(PICTURES.stream().map(name -> name + ".tif"), Stream.of(SNRS, PLOT, CURVES))
        .flatMap(name -> file(name).stream())
        .forEach(path -> files.writesBeside(name(), "result", path));
    return files;
  }

  private void createFolder() {
    Optional<Path> folder = Values.path(output).filter(path -> !Files.isDirectory(path));
    try {
      if (folder.isPresent()) {
        Files.createDirectories(folder.get());
      }
    } catch (IOException e) {
      throw new BadInputException("Cannot create the folder " + output + ": choose another.", e);
    }
  }
}
