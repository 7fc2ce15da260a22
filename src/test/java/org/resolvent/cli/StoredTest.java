package org.resolvent.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resolvent.image.Volumes;
import org.resolvent.io.ImageSource;
import org.resolvent.io.JsonTree;
import org.resolvent.io.file.ImageFiles;
import org.resolvent.job.request.Keys;

/** What each release wrote for the two images in {@code src/test/stored/in} still opens. */
class StoredTest {
  private static final Path STORED = Path.of("src/test/stored");

  /** The state knows its inputs by their time too. */
  private static final FileTime SAVED = FileTime.from(Instant.parse("2026-01-01T00:00:00Z"));

  /** Each batch was killed after the first tile of its second file. */
  private static final String OPTIONS =
      "--na 1.2 --wavelength 520 --index 1.333 --regularizer tv --tile 12 --iterations 300 --tolerance 0";

  @ParameterizedTest
  @ValueSource(strings = {"0.1.0", "0.2.0", "0.3.0"})
  void aBatchIsFinishedWithItsResultsAndSettings(String release, @TempDir Path folder)
      throws IOException {
    Path in = Files.createDirectory(folder.resolve("in"));
    Path out = Files.createDirectory(folder.resolve("out"));
    PathUtils.copyDirectory(STORED.resolve("in"), in);
    PathUtils.copyDirectory(STORED.resolve(release).resolve("batch"), out);
    for (String name : List.of("1.tif", "2.tif")) {
      Files.setLastModifiedTime(in.resolve(name), SAVED);
    }
    byte[] finished = Files.readAllBytes(out.resolve("1.tif"));
    Properties plan = new Properties();
    try (Stream<Path> all = Files.walk(out);
        var text =
            Files.newBufferedReader(
                all.filter(file -> file.endsWith("plan.properties")).findAny().orElseThrow())) {
      plan.load(text);
    }

    List<String> words = new ArrayList<>(List.of("batch", "--input=" + in, "--output=" + out));
    words.addAll(List.of(OPTIONS.split(" ")));
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    assertEquals(0, Main.run(words, new PrintStream(log), new PrintStream(log)), log::toString);

    assertTrue(log.toString().contains("1 of them in an earlier run"), log::toString);
    assertTrue(log.toString().contains("Another release of Resolvent made 1 "), log::toString);
    assertArrayEquals(finished, Files.readAllBytes(out.resolve("1.tif")));
    List<String> rows = Files.readAllLines(out.resolve("summary.csv"));
    int weight = List.of(rows.get(0).split(",")).indexOf("weight");
    assertEquals(
        Keys.parse(plan.getProperty("settings.0")).weight().orElseThrow(),
        Double.parseDouble(rows.get(2).split(",")[weight]));
  }

  /** The OME files were restored with no prior, and so hold their input. */
  @ParameterizedTest
  @ValueSource(strings = {"0.2.0", "0.3.0"})
  void omeResultsOpenWithTheirVoxelsScaleAndReport(String release) {
    for (String name : List.of("result.ome.tif", "result.ome.zarr")) {
      try (ImageSource result = ImageFiles.open(STORED.resolve(release).resolve(name));
          ImageSource input = ImageFiles.open(STORED.resolve("in/1.tif"))) {
        assertArrayEquals(
            Volumes.read(input.volume(0, 0)).toArray(),
            Volumes.read(result.volume(0, 0)).toArray(),
            0.01f);
        assertEquals(0.1, result.metadata().scale().pixelSize().orElseThrow().x(), 1e-6);
        JsonTree report = JsonTree.parse(result.metadata().info(), Path.of(name));
        assertEquals(release, report.get("version").text());
      }
    }
  }
}
