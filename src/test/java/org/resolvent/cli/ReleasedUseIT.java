package org.resolvent.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.command.Commands;
import org.resolvent.command.Fixtures;
import org.resolvent.command.ResolventCommand;
import org.resolvent.command.option.Option;
import org.resolvent.image.Volumes;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Scale;
import org.resolvent.io.file.ImageFiles;

/** Runs each release itself, and goes on from what it offered and stored. */
class ReleasedUseIT {
  @TempDir Path folder;

  @BeforeEach
  void saveInputs() throws IOException {
    Files.createDirectory(folder.resolve("in"));
    Fixtures.save(Fixtures.psf(), folder.resolve("psf.tif"));
    for (int seed = 1; seed <= 2; seed++) {
      Volume scene = Fixtures.scene(new Shape(48, 40, 4), seed);
      Fixtures.save(
          Volume.of(
              scene.shape(), (x, y, z) -> x < 5 ? 0 : scene.get(x, y, z) * (z == 2 ? 1.2 : 1)),
          folder.resolve("in/" + seed + ".tif"));
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyMenuLabelKeyAndWordStillExists(Release release) throws IOException {
    String menu;
    try (FileSystem jar = FileSystems.newFileSystem(release.plugin())) {
      menu = Files.readString(jar.getPath("plugins.config"));
    }
    Matcher entry =
        Pattern.compile("Plugins>Resolvent, \"(.*)\", .*\\(\"(\\w+)\"\\)").matcher(menu);
    int commands = 0;
    for (; entry.find(); commands++) {
      ResolventCommand command = Commands.create(entry.group(2));
      assertEquals(entry.group(1), command.label());
      String[] rows = release.run(folder, entry.group(2) + " --help").text().split("\n  --");
      assertTrue(rows.length > 5, entry.group(2));
      for (String row : Arrays.asList(rows).subList(1, rows.length)) {
        requireKept(command, row.replaceAll("\\s+", " "));
      }
    }
    assertEquals(10, commands);
  }

  /** A row of the help is "key Description. Give a, b or c. Default: a." */
  private static void requireKept(ResolventCommand command, String row) {
    Option option = command.options().get(row.substring(0, row.indexOf(' ')));
    Matcher given = Pattern.compile(" Give (.*?)\\.( |$)").matcher(row);
    for (String form : given.find() ? given.group(1).split(", | or ") : new String[0]) {
      assertTrue(option.accepted().contains(form), command.name() + " " + row);
    }
    Matcher initial = Pattern.compile(" Default: (\\S+)\\.( |$)").matcher(row);
    if (initial.find()) {
      assertEquals(initial.group(1), option.defaultText(), row);
    }
  }

  private Volume volume(String file) {
    return Volume.of(new Shape(48, 40, 4), Fixtures.voxels(folder.resolve(file)));
  }

  @ParameterizedTest
  @EnumSource
  void itsBatchIsFinishedWithItsResultsAndSettingsButNotItsTiles(Release release)
      throws IOException {
    String batch =
        "batch --input in --output out --psf psf.tif --settings once --tile 16 --iterations 150 --tolerance 0 --report all.json";
    Path first = folder.resolve("out/1.tif");
    Child.java(
        folder,
        Child.jar(release.standalone(), batch.split(" ")),
        () -> doneRecords() == 1 && tiles().size() >= 2);
    assertFalse(Files.exists(folder.resolve("out/2.tif")));
    assertFalse(tiles().isEmpty());
    for (Path tile : tiles()) {
      String record = ImageFiles.info(tile);
      Shape shape;
      try (ImageSource source = ImageFiles.open(tile)) {
        shape = source.layout().shape();
      }
      ImageFiles.save(
          ImageSource.of("", Volumes.toImage(new Volume(shape).fill(1e9f)), Scale.NONE),
          tile,
          record);
    }
    byte[] finished = Files.readAllBytes(first);

    Child.resolvent(folder, batch.split(" "))
        .expect(0)
        .saying("1 of them in an earlier run")
        .saying("Another release of Resolvent made 1 ");
    assertArrayEquals(finished, Files.readAllBytes(first));
    assertTrue(volume("out/2.tif").max() < 1e6);
    List<String> rows = Files.readAllLines(folder.resolve("out/summary.csv"));
    int weight = List.of(rows.get(0).split(",")).indexOf("weight");
    assertEquals(rows.get(1).split(",")[weight], rows.get(2).split(",")[weight]);
  }

  private static Stream<File> children(File parent) {
    return Stream.ofNullable(parent.listFiles()).flatMap(Arrays::stream);
  }

  private long doneRecords() {
    return children(folder.resolve("out/.resolvent").toFile())
        .filter(file -> file.getName().endsWith(".done"))
        .count();
  }

  private List<Path> tiles() {
    return children(folder.resolve("out/.resolvent").toFile())
        .filter(work -> !new File(work + ".done").exists())
        .flatMap(ReleasedUseIT::children)
        .filter(file -> file.getName().matches("\\w+-\\d+\\.tif"))
        .map(File::toPath)
        .toList();
  }
}
