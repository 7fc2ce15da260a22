package org.resolvent.command;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.resolvent.batch.Batch;
import org.resolvent.batch.Preflight;
import org.resolvent.batch.Runners;
import org.resolvent.batch.Summary;
import org.resolvent.command.group.AlignKeys;
import org.resolvent.command.group.BeadKeys;
import org.resolvent.command.group.OpticsKeys;
import org.resolvent.command.group.ProtocolKeys;
import org.resolvent.command.group.RefinementKeys;
import org.resolvent.command.group.VoxelKeys;
import org.resolvent.command.host.Host;
import org.resolvent.command.option.Argument;
import org.resolvent.command.option.ImageArgument;
import org.resolvent.command.option.KeyGroup;
import org.resolvent.command.option.MacroText;
import org.resolvent.command.option.OnlyFor;
import org.resolvent.command.option.Option;
import org.resolvent.command.option.Options;
import org.resolvent.command.option.Protocol;
import org.resolvent.command.option.Spelling;
import org.resolvent.command.option.Trait;
import org.resolvent.command.option.Traits;
import org.resolvent.command.option.Values;
import org.resolvent.command.option.WordsOf;
import org.resolvent.command.output.SummaryPage;
import org.resolvent.core.BadInputException;
import org.resolvent.core.Internal;
import org.resolvent.core.Words;
import org.resolvent.io.file.FileFormat;
import org.resolvent.io.file.Manifest;
import org.resolvent.job.request.Request;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Runs a restoration command on many files. Keys that it does not declare go to that command. */
@Plugin(
    type = Command.class,
    headless = true,
    menuPath = "Plugins>Resolvent>Resolvent Batch...",
    description =
        "Restores a folder of files, and resumes where an earlier run stopped. It takes the keys of its command too.")
@SuppressWarnings("unused") // Some fields are read only as options.
public final class BatchCommand extends ResolventCommand {
  private static final Pattern FURTHER_INPUT =
      Pattern.compile("(?:input|image)([2-9]|[1-9][0-9]{1,3})");
  private static final List<String> FOR_ONE_IMAGE =
      List.of(
          "output",
          "report",
          "summary",
          "trace",
          "plot",
          "residual",
          "iterates",
          "show_psf",
          "uncertainty");

  @Parameter(
      label = "Command",
      choices = {"deconvolve", "denoise", "fuse", "inpaint"},
      description = "What to do with each file.")
  private String command = "deconvolve";

  @Parameter(
      label = "Input folder",
      style = "directory",
      description =
          "A folder of images, or a pattern such as plate/*.tif. For fuse, input2, input3 and so on name the further observations, paired in the order of their names.")
  private String input = "";

  @Parameter(
      label = "Only files like",
      required = false,
      description =
          "A pattern within the input folder, such as *_dapi.tif; **/*.tif takes subfolders too.")
  private String pattern = "";

  @Parameter(
      label = "Output folder",
      style = "directory",
      description = "Where the results and summary.csv go. It is created if it is missing.")
  private String output = "";

  @Parameter(
      label = "PSF",
      required = false,
      description =
          "One for all channels, one with as many channels as the images, or one for each joined by semicolons.")
  @Traits({Trait.PSF_IMAGE, Trait.NEEDED})
  @OnlyFor(
      key = "command",
      is = {"deconvolve", "fuse"})
  private ImageArgument psf = ImageArgument.NONE;

  @Parameter(
      label = "Smoothing strength",
      style = "number, positive, list",
      description =
          "Factor on the automatic smoothing: 2 is smoother, 0.5 is sharper and noisier. One for all channels, or one for each, such as 1.0,2.5.")
  @Traits(Trait.PER_CHANNEL)
  private String strength = "1";

  @Parameter(
      label = "Choose settings",
      choices = {"per-file", "once"},
      description =
          "Whether noise and smoothing are chosen for each file, or once from the first, which keeps files comparable.")
  private String settings = "per-file";

  @Parameter(
      label = "Save results as",
      description = "The format of the results: ImageJ's TIFF, OME-TIFF or OME-Zarr.")
  @WordsOf(FileFormat.class)
  private String format = "tiff";

  @Parameter(
      label = "Further options",
      required = false,
      style = "group:Advanced",
      description =
          "Any other keys of the command, as in a macro: regularizer=tv tile=512. Macros and the shell can also give them directly.")
  private String options = "";

  @Parameter(
      label = "Save reports as",
      required = false,
      style = "group:Advanced, save",
      description = "A JSON file with the report or the error of every file.")
  private String report = "";

  @Parameter(
      label = "Save an index as",
      required = false,
      style = "save",
      description =
          "One HTML page with each file's verdict, warnings and a picture before and after, the most doubtful first.")
  private String summary = "";

  @Parameter(
      label = "Spark master",
      required = false,
      style = "group:Advanced",
      description =
          "In the shell, local[2] runs two tasks at a time on Apache Spark. Under spark-submit, leave it empty.")
  private String master = "";

  private final List<Argument> forwarded = new ArrayList<>();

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
      refinePsf,
      effectiveNa,
      effectiveMountant,
      effectiveDepth,
      depthSlope,
      flipPsf,
      beadDiameter,
      align,
      protocol,
      saveProtocol;
  @Parameter(required = false)
  private Object depth, pinhole, pinholeSpacing, sheetNa;

  @Parameter(required = false)
  private ImageArgument beads;

  private final OpticsKeys optics = OpticsKeys.ofEachFile();
  private final ProtocolKeys protocolKeys = new ProtocolKeys();

  /** With the fixed defaults. */
  public BatchCommand() {}

  @Override
  List<KeyGroup> keyGroups() {
    return List.of(
        new VoxelKeys(),
        optics,
        new RefinementKeys(),
        new BeadKeys(),
        new AlignKeys(),
        protocolKeys);
  }

  @Override
  Optional<Protocol> protocol() {
    Optional<Protocol> read = protocolKeys.read();
    read.filter(own -> !own.command().isEmpty() && !options().get("command").isGiven())
        .ifPresent(own -> options().get("command").set(own.command()));
    return read.map(own -> own.requireFor(command));
  }

  @Override
  List<Argument> arguments() {
    return Stream.concat(options().given().stream(), further().stream()).toList();
  }

  @Override
  protected List<String> firstTab() {
    return Stream.of(
            List.of("command", "input", "pattern", "output", "format"),
            List.of("modality", "na", "index", "wavelength", "psf", "beads", "bead_diameter"),
            List.of("strength", "align", "settings", "summary"))
        .flatMap(List::stream)
        .toList();
  }

  @Override
  protected void undeclared(Argument argument) {
    String key = Spelling.plain(argument.key());
    if (key.equals("image")) {
      options().set(new Argument("input", argument.value(), argument.bare()));
      return;
    }
    // A misspelt key of the batch itself is refused here, and any other by the command.
    List<String> own = options().all().stream().map(Option::key).toList();
    Stream<String> theirs =
        Stream.of("deconvolve", "fuse")
            .flatMap(name -> Commands.create(name).options().all().stream())
            .map(Option::key);
    if (!FURTHER_INPUT.matcher(key).matches()
        && !key.matches(".*[0-9]")
        && own.contains(Spelling.nearest(key, Stream.concat(own.stream(), theirs).toList()))) {
      super.undeclared(argument);
    }
    forwarded.add(argument);
  }

  private List<Argument> further() {
    List<Argument> all = new ArrayList<>(MacroText.parse(options));
    all.addAll(forwarded);
    return all;
  }

  /** By number, the folder or pattern of each observation. */
  private Map<Integer, String> inputs() {
    Map<Integer, String> inputs = new TreeMap<>(Map.of(1, input));
    for (Argument argument : further()) {
      Matcher key = FURTHER_INPUT.matcher(Spelling.plain(argument.key()));
      if (key.matches()) {
        inputs.put(Integer.valueOf(key.group(1)), argument.value());
      }
    }
    inputs.replaceAll(
        (number, folder) ->
            pattern.isEmpty() || !new File(folder).isDirectory() ? folder : folder + "/" + pattern);
    return inputs;
  }

  /** The command with all its keys, and a stand-in for each image. */
  private RestorationCommand restoration() {
    List<Argument> arguments = new ArrayList<>();
    Options theirs = new DeconvolveCommand().options();
    options().changed().stream()
        .filter(
            argument ->
                theirs.find(argument.key()).isPresent()
                    && !FOR_ONE_IMAGE.contains(argument.key())
                    && !theirs.get(argument.key()).has(Trait.PROTOCOL))
        .forEach(arguments::add);
    // A default that is given outranks what a file states.
    Stream.of("pinhole", "sheet_na")
        .map(options()::get)
        .filter(option -> option.isGiven() && option.isDefault())
        .forEach(option -> arguments.add(new Argument(option.key(), option.text())));
    further().stream()
        .filter(argument -> !FURTHER_INPUT.matcher(Spelling.plain(argument.key())).matches())
        .forEach(arguments::add);
    inputs()
        .keySet()
        .forEach(number -> arguments.add(new Argument(imageKey(number), StandIn.ANY_IMAGE)));
    RestorationCommand restoration = RestorationCommand.create(command, arguments);
    // An image that a script passed has no text.
    Stream.of("psf", "beads")
        .map(options()::get)
        .filter(image -> !image.isDefault())
        .forEach(image -> restoration.options().get(image.key()).assign(image.value()));
    return restoration;
  }

  private static String imageKey(int number) {
    return number == 1 ? "image" : "image" + number;
  }

  @Override
  protected void check() {
    if (!pattern.isEmpty() && !new File(input).isDirectory()) {
      throw new BadInputException(
          "pattern applies within a folder, which " + input + " is not: give a folder as input.");
    }
    if ((command.equals("denoise") || command.equals("inpaint"))
        && (!psf.isNone() || optics.isBegun())) {
      throw new BadInputException(
          command + " removes no blur: leave out psf and na, or give command deconvolve.");
    }
    RestorationCommand restoration = restoration();
    restoration.validate();
    Predicate<String> given =
        key -> restoration.options().find(key).filter(option -> !option.isDefault()).isPresent();
    for (String key : FOR_ONE_IMAGE) {
      if (given.test(key)) {
        throw new BadInputException(
            key + " is for a single image: leave it out, or run " + command + " on that image.");
      }
    }
    if (given.test("pixel_size") != given.test("z_step")) {
      throw new BadInputException(
          "A batch takes pixel_size and z_step together: give both (any z_step for 2-D images), or neither.");
    }
  }

  @Override
  protected void execute(Host host) {
    Path folder =
        Values.path(output)
            .orElseThrow(() -> new BadInputException("output is missing: give a folder."));
    Optional<Path> index = Values.path(summary);
    index.ifPresent(SummaryPage::requireName);
    Summary done;
    try (Host standIn = new StandIn(host)) {
      RestorationCommand restoration = restoration();
      Request template = restoration.request(standIn);
      Manifest files =
          protocolKeys.addTo(
              new Manifest().reads(standIn.filesRead()).reads(restoration.reportsRead()));
      Runnable saving =
          protocolKeys.saving(
              name(),
              arguments(),
              host,
              (file, text) -> Host.writeAlone("save_protocol", file, text));
      int threads = template.settings().threads().orElse(host.threads());
      done =
          new Batch(
                  template,
                  List.copyOf(inputs().values()),
                  folder,
                  settings.equals("once"),
                  Values.path(report),
                  Words.constant(FileFormat.class, format))
              .run(files, index, () -> Runners.of(master, threads), host);
      saving.run();
    }

    done.conclude(folder, host);
  }

  @Override
  @Internal
  public Optional<String> outlook(List<Argument> arguments) {
    BatchCommand trial = new BatchCommand();
    trial.apply(arguments);
    if (trial.input.isEmpty()) {
      return Optional.empty();
    }
    try (Host standIn = new StandIn(new Host())) {
      Optional<Request> template =
          trial.psf.isNone() && trial.options().get("beads").isDefault()
              ? Optional.of(trial.restoration().request(standIn))
              : Optional.empty();
      return Optional.of(
          Preflight.outlook(Objects.requireNonNull(trial.inputs().get(1)), template));
    }
  }
}
