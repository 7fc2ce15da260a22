package org.resolvent.command;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.command.host.Host;
import org.resolvent.command.option.Argument;
import org.resolvent.command.option.MacroText;
import org.resolvent.io.Images;
import org.resolvent.io.Layout;
import org.resolvent.io.Metadata;
import org.resolvent.io.StatedChannel;
import org.resolvent.io.StatedOptics;
import org.resolvent.job.Scenes;
import org.scijava.plugin.Plugin;

/** The shell and macro lines of each page run in its order, on small images under their names. */
class DocExamplesTest {
  private static final Pattern EXAMPLE =
      Pattern.compile(
          "(?m)^    (?:\\./resolvent (\\w+) (--(?!help).*)|run\\(\"(.*?)\", \"(.*)\"\\);)$");

  private static final Pattern FILE = Pattern.compile("plate|restored|/data/.*|[^*]*\\.[a-z]{3,4}");

  /** They take minutes or need Spark, so only their options are checked. */
  private static final Pattern LONG = Pattern.compile("compare|experiment|--master");

  @TempDir Path folder;

  static Stream<Path> pages() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(Path.of("README.md")));
    for (String name : Images.names(Path.of("docs"))) {
      Path page = Path.of("docs", name);
      if (name.endsWith(".md") && !examples(page).isEmpty()) {
        pages.add(page);
      }
    }
    return pages.stream();
  }

  private static List<MatchResult> examples(Path page) throws IOException {
    return EXAMPLE
        .matcher(Files.readString(page).replaceAll(" \\\\\\R +(\\$\\(jq.*)?", " "))
        .results()
        .toList();
  }

  private void writeInputs() throws IOException {
    Lab lab = new Lab(folder);
    Shape shape = new Shape(48, 48, 5);
    Volume cells = Lab.blurred(Lab.spots(shape, Lab.places(shape, 16, 1), 4e3), Lab.CONFOCAL);
    Files.createDirectories(folder.resolve("plate"));
    Files.createDirectories(folder.resolve("data/plate 1"));
    for (String name :
        List.of("cell", "cells", "my cells", "a", "plate/a", "data/plate 1/a_dapi")) {
      lab.record(name + ".tif", 1, cells, cells);
    }
    Shape deep = new Shape(84, 72, 12);
    Volume beads = Lab.blurred(Lab.spots(deep, Lab.places(deep, 20, 1), 2e4), Lab.CONFOCAL);
    lab.record("beads.tif", 1, beads, beads);
    Fixtures.save(Fixtures.psf(), folder.resolve("psf.tif"));
    Images.save(
        Images.of("", shape, (x, y, z) -> x / 8 == 2 && y / 8 == 2 ? 1 : 0),
        folder.resolve("labels.tif"));
    lab.run("deconvolve", "image=$/a.tif output=$/result.tif iterations=1" + Lab.OPTICS);
    StatedChannel dye = new StatedChannel("", "WideField", 520, 488, Double.NaN, Double.NaN);
    Images.save(
        Scenes.spots(
            "",
            new Layout(shape, 1, 1),
            Metadata.of(Fixtures.SCALE)
                .withOptics(new StatedOptics(1.2, 1.34, "Water", 60, List.of(dye), "")),
            1),
        folder.resolve("cells.ome.tif"));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void eachLineDoesItsWork(Path page) throws IOException {
    writeInputs();
    assertFalse(examples(page).isEmpty());
    for (MatchResult example : examples(page)) {
      boolean shell = example.group(1) != null;
      String name = shell ? example.group(1) : named(example.group(3));
      List<Argument> given =
          shell
              ? Argument.fromShell(List.of(example.group(2).replace("\"", "").strip().split(" +")))
              : MacroText.parse(inPlaceOfWindows(name, example.group(4)));
      ResolventCommand command = Commands.create(name, given.stream().map(this::here).toList());
      if (!LONG.matcher(example.group()).find()) {
        String before = contents();
        try (Host host =
            new Host() {
              @Override
              public void log(String line) {}
            }) {
          command.runOn(host);
        }
        assertNotEquals(before, contents(), example.group());
      }
    }
  }

  private static String named(String title) {
    return Commands.NAMES.stream()
        .filter(
            name ->
                Commands.create(name)
                    .getClass()
                    .getAnnotation(Plugin.class)
                    .menuPath()
                    .endsWith(">" + title))
        .findFirst()
        .orElseThrow();
  }

  private static String inPlaceOfWindows(String name, String options) {
    return options
        + (name.equals("measure")
            ? " image=result.tif"
            : options.contains("output=") ? "" : " output=window.tif");
  }

  private Argument here(Argument argument) {
    String value = argument.value();
    return FILE.matcher(value).matches() && !value.startsWith("sample-images/")
        ? new Argument(argument.key(), folder.resolve(value.replaceFirst("^/", "")).toString())
        : argument;
  }

  private String contents() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.map(file -> file + " " + file.toFile().lastModified()).toList().toString();
    }
  }
}
