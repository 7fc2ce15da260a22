package org.resolvent.command.option;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.resolvent.core.BadInputException;
import org.resolvent.core.Words;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Json;
import org.resolvent.io.JsonTree;

/**
 * A lab's settings, as one JSON object with a member for each key. It names neither the images nor
 * the results, and files such as a PSF are counted from its own folder.
 *
 * @param command that restores, or "" if it does not say
 * @param arguments with the full paths of files
 */
public record Protocol(String command, List<Argument> arguments) {
  private static final String VERSION = "protocol";
  private static final String COMMAND = "command";
  private static final int FORMAT = 1;

  private static final Pattern FILES = Pattern.compile("(psf|mask)\\d*|beads|dark|flat|align");

  /** What belongs to one run, or to one computer. */
  private static final Pattern OF_ONE_RUN =
      Pattern.compile(
          "(image|input)\\d*|wholeimage|pattern|output|report|summary|trace|plot|residual|iterates|showpsf|uncertainty|threads|device|master|protocol|saveprotocol");

  /** Of a command's arguments. {@code windows} gives the open image of a title. */
  public static Protocol of(
      String command, List<Argument> given, Function<String, Optional<ImageSource>> windows) {
    Map<String, Argument> kept = new LinkedHashMap<>();
    String restoring = command.equals("batch") ? "deconvolve" : command;
    for (Argument argument : given.stream().flatMap(Protocol::spelledOut).toList()) {
      String key = Spelling.plain(argument.key());
      if (key.equals(COMMAND)) {
        restoring = argument.value();
      } else if (!OF_ONE_RUN.matcher(key).matches()) {
        kept.put(
            key, withFiles(argument, name -> fileOf(argument.key(), name, windows).toString()));
      }
    }
    return new Protocol(restoring, List.copyOf(kept.values()));
  }

  /** A batch's further options are keys like any other. */
  private static Stream<Argument> spelledOut(Argument argument) {
    return argument.key().equals("options")
        ? MacroText.parse(argument.value()).stream()
        : Stream.of(argument);
  }

  private static Path fileOf(
      String key, String name, Function<String, Optional<ImageSource>> windows) {
    return windows
        .apply(name)
        .map(ImageSource::file)
        .orElseGet(() -> Values.path(name))
        .filter(Files::exists)
        .orElseThrow(
            () ->
                new BadInputException(
                    key
                        + " is \""
                        + name
                        + "\", which is no file, so a protocol cannot name it: save it first."))
        .toAbsolutePath()
        .normalize();
  }

  private static Argument withFiles(Argument argument, UnaryOperator<String> change) {
    String value = argument.value();
    if (!FILES.matcher(Spelling.plain(argument.key())).matches()
        || !Values.isGiven(value.toLowerCase(Locale.ROOT))) {
      return argument;
    }
    Stream<String> names =
        new File(value).exists() ? Stream.of(value) : Stream.of(value.split(";", -1));
    return new Argument(
        argument.key(), names.map(String::strip).map(change).collect(Collectors.joining(";")));
  }

  /** Reads a file. Its keys are checked when they are applied. */
  public static Protocol read(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(
          "protocol is \"" + file + "\", which is no file: check its spelling.");
    }
    JsonTree json = JsonTree.readTyped(file);
    if (json.names().isEmpty()
        || json.get("volumes").isPresent()
        || json.get("channels").isPresent()) {
      throw new BadInputException(
          "The file " + file + " is no protocol: give one that save_protocol wrote.");
    } else if (json.get(VERSION).number() > FORMAT) {
      throw new BadInputException(
          "The protocol " + file + " is of a later release: update Resolvent.");
    }
    List<Argument> arguments = new ArrayList<>();
    for (String key : json.names()) {
      if (key.equals(VERSION) || key.equals(COMMAND)) {
        continue;
      } else if (OF_ONE_RUN.matcher(Spelling.plain(key)).matches()) {
        throw new BadInputException(
            "The protocol "
                + file
                + " has the key "
                + key
                + ", which belongs to one run: take it out, and give it with the command.");
      }
      JsonTree value = json.get(key);
      String text =
          value.items().isEmpty()
              ? value.text()
              : value.items().stream()
                  .map(JsonTree::text)
                  .collect(Collectors.joining(FILES.matcher(key).matches() ? ";" : ", "));
      if (text.isBlank()) {
        throw new BadInputException(
            "The protocol " + file + " has no value for " + key + ": give one, or take it out.");
      }
      arguments.add(
          withFiles(
              new Argument(key, text),
              name ->
                  Values.path(name).map(file::resolveSibling).map(Path::toString).orElse(name)));
    }
    return new Protocol(Spelling.plain(json.get(COMMAND).text().strip()), arguments);
  }

  /** Refuses it for another command than its own. */
  public Protocol requireFor(String other) {
    if (!command.isEmpty() && !command.equals(other)) {
      throw new BadInputException(
          "The protocol is for " + Words.quoted(command) + ", and not for " + other + ".");
    }
    return this;
  }

  /**
   * Those of its arguments that others leave open. One that gives the PSF rules out its other ways.
   */
  public List<Argument> under(List<Argument> given, Options options) {
    Set<String> taken =
        given.stream().map(argument -> Spelling.plain(argument.key())).collect(Collectors.toSet());
    List<Trait> ways = List.of(Trait.OPTICS, Trait.PSF_IMAGE, Trait.BEADS);
    List<Option> deciding =
        options.all().stream()
            .filter(option -> option.has(Trait.NEEDED) && !option.isDefault())
            .toList();
    Predicate<Option> ruledOut =
        option ->
            ways.stream()
                .anyMatch(
                    way -> option.has(way) && deciding.stream().anyMatch(other -> !other.has(way)));
    return arguments.stream()
        .filter(argument -> !taken.contains(Spelling.plain(argument.key())))
        .filter(argument -> options.find(argument.key()).filter(ruledOut).isEmpty())
        .toList();
  }

  /** Without what only a batch takes. */
  public Protocol forOneImage() {
    return new Protocol(
        command,
        arguments.stream()
            .filter(argument -> !Set.of("settings", "format").contains(argument.key()))
            .toList());
  }

  /** As it is to stand in a file. */
  public String text(Path file) {
    Path folder = Objects.requireNonNull(file.toAbsolutePath().normalize().getParent());
    Json json = new Json().with(VERSION, FORMAT).with(COMMAND, command);
    for (Argument argument : arguments) {
      String value = withFiles(argument, name -> from(folder, Path.of(name))).value();
      boolean numbers = value.matches("-?(0|[1-9]\\d*)(\\.\\d+)?(, ?(0|[1-9]\\d*)(\\.\\d+)?)*");
      json.with(
          argument.key(),
          numbers
              ? new Json.Verbatim(
                  value.contains(",") ? "[" + value.replaceAll(", ?", ", ") + "]" : value)
              : value);
    }
    return json + "\n";
  }

  private static String from(Path folder, Path file) {
    Path named = Objects.equals(folder.getRoot(), file.getRoot()) ? folder.relativize(file) : file;
    return named.toString().replace(File.separatorChar, '/');
  }
}
