package org.resolvent.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.resolvent.io.Images.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.command.host.Host;
import org.resolvent.command.option.Argument;
import org.resolvent.command.option.MacroText;
import org.resolvent.io.Images;
import org.resolvent.io.JsonTree;
import org.resolvent.io.Layout;
import org.resolvent.io.Metadata;
import org.resolvent.io.file.Manifest;

/** What the user made or typed is kept, and what is sent on gives nothing away. */
class KeepingTest {
  private static final String QUICK = " " + Fixtures.OPTIONS;
  private static final String DENOISE = "denoise image=$/in/a.tif" + QUICK;
  private static final String BATCH = "batch command=denoise input=$/in output=$/out";

  @TempDir Path root;
  private final List<String> activities = new ArrayList<>();

  @BeforeEach
  void writeInput() throws IOException {
    Files.createDirectory(root.resolve("in"));
    Fixtures.save(Fixtures.scene(Shape.of(32, 32), 1), root.resolve("in/a.tif"));
  }

  /** Runs a command's name with a macro's options, in which $ stands for the folder. */
  private void run(String line) {
    List<Argument> words =
        MacroText.parse(line).stream()
            .map(
                word -> new Argument(word.key(), word.value().replace("$", "" + root), word.bare()))
            .toList();
    try (Host host =
        new Host() {
          @Override
          public void progress(double fraction, String activity) {
            activities.add(activity);
          }
        }) {
      Commands.create(words.get(0).key(), words.subList(1, words.size())).runOn(host);
    }
  }

  @ParameterizedTest
  @CsvSource({
    DENOISE + " output=$/b.tif residual, b-residual.tif",
    DENOISE + " output=$/b.ome.zarr uncertainty, b-uncertainty.tif",
    DENOISE + " output=$/b.tif plot, b-convergence.png",
    DENOISE + " output=$/b.tif iterates, b-iterates.tif",
    "deconvolve image=$/in/a.tif na=1 wavelength=500 output=$/b.tif show_psf"
        + QUICK
        + ", b-psf-used.tif",
    "compare image=$/in/a.tif output=$/b.png metric=scalar" + QUICK + ", b.csv",
    "experiment image=$/in/a.tif kappa=0.1 iterations=2 reference=4 output=$, snr.csv"
  })
  void aSideFileReplacesOnlyItsOwnUnchangedSelf(String line, String name) throws IOException {
    Path side = Files.writeString(root.resolve(name), "mine");
    assertRefused(() -> run(line), name, "move it");
    assertEquals("mine", Files.readString(side));
    assertEquals(List.of(), activities);

    Files.delete(side);
    run(line);
    run(line);
    byte[] edited = Files.readAllBytes(Files.writeString(side, "!", StandardOpenOption.APPEND));
    assertRefused(() -> run(line), name);
    assertArrayEquals(edited, Files.readAllBytes(side));
  }

  @Test
  void sideFilesDoNotReplaceEachOther() {
    run(DENOISE + " output=$/b.tif residual");
    assertRefused(() -> run(DENOISE + " output=$/b.ome.tif residual"), "b-residual.tif");
    assertRefused(
        () -> run(DENOISE + " output=$/c.tif residual trace=$/c-residual.tif"), "also the trace");
  }

  @ParameterizedTest
  @CsvSource({
    DENOISE + " output=$/b.tif report=$/absent/r.json, absent",
    DENOISE + " output=$/b.tif report=$/r.zarr, Zarr",
    DENOISE + " output=$/b.ome.zarr report=$/b.ome.zarr/r.json, lies in the output",
    DENOISE + " output=$/b.tif report=$/LONG.json, Cannot write",
    BATCH + " report=$/LONG.json, Cannot write",
    BATCH + " report=$/out/absent/r.json, absent",
    BATCH + " report=$/out, holds",
    BATCH + " report=$/out/.resolvent/lock, state",
    BATCH + " report=$/out/a.html summary=$/out/a.html, also the report",
    BATCH + " summary=$/in/a.tif/a.html, lies in an input"
  })
  void whatCannotBeWrittenIsRefusedBeforeAnyWork(String line, String words) {
    assertRefused(() -> run(line.replace("LONG", "r".repeat(300))), words);
    assertEquals(List.of(), activities);
    assertEquals(List.of("in"), Images.names(root));
  }

  @Test
  void aFileThatWasNotDeclaredCannotBeWritten() {
    try (Host host = new Host()) {
      host.declare(new Manifest().writes("report", Optional.of(root.resolve("a.json"))));
      assertThrows(IllegalStateException.class, () -> host.write(root.resolve("b.json"), ""));
    }
    assertEquals(List.of("in"), Images.names(root));
  }

  @Test
  void beadsAreAnInputAndNoSpecimen() throws IOException {
    Random noise = new Random(1);
    Volume spots =
        Volume.of(
            Shape.of(90, 90),
            (x, y, z) -> 3000 * Math.exp(-Math.pow(Math.hypot(x % 30 - 15, y % 30 - 15), 2) / 4));
    float[] values = spots.toArray();
    for (int i = 0; i < values.length; i++) {
      values[i] += (float) (100 + Math.sqrt(100 + values[i]) * noise.nextGaussian());
    }
    Path beads = Fixtures.save(Volume.of(spots.shape(), values), root.resolve("in/beads.tif"));
    byte[] before = Files.readAllBytes(beads);
    String batch = "batch input=$/in output=$/out beads=$/in/beads.tif" + QUICK;
    assertRefused(() -> run(batch + " report=$/in/beads.tif"), "also an input");
    run(batch);
    assertArrayEquals(before, Files.readAllBytes(beads));
    assertEquals(List.of(".resolvent", "a.tif", "summary.csv"), Images.names(root.resolve("out")));
  }

  @ParameterizedTest
  @CsvSource({"b.tif, rw-------", "b.ome.zarr, rwx------"})
  void aPrivateOutputStaysPrivate(String name, String mode) throws IOException {
    assumeTrue(root.getFileSystem().supportedFileAttributeViews().contains("posix"));
    run(DENOISE + " output=$/" + name);
    Files.setPosixFilePermissions(root.resolve(name), PosixFilePermissions.fromString(mode));
    run(DENOISE + " output=$/" + name);
    assertEquals(
        mode, PosixFilePermissions.toString(Files.getPosixFilePermissions(root.resolve(name))));
  }

  @Test
  void whatIsSentOnNamesAFailedFileButNoFolder() throws IOException {
    Files.writeString(
        Files.createDirectory(root.resolve("in/day 2")).resolve("bad.tif"), "no image");
    assertRefused(
        () -> run(BATCH + " pattern=**/*.tif report=$/r.json summary=$/r.html" + QUICK), "failed");
    for (String name : List.of("r.json", "r.html", "out/summary.csv")) {
      String text = Files.readString(root.resolve(name));
      assertTrue(text.contains("file bad.tif"), text);
      assertFalse(text.contains("" + root.getFileName()), text);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"denoise image=$/in/a.tif output=$/b.tif", BATCH + " settings=once"})
  void aGivenGainAndOffsetAreUsedAndDoubted(String line) {
    run(line + " noise=poisson gain=8 offset=125 iterations=6 report=$/r.json");
    JsonTree report = JsonTree.read(root.resolve("r.json"));
    JsonTree volume = report.get("files").first().get("report").or(report).get("volumes").first();
    assertEquals(8, volume.get("resolved").get("gain").number());
    assertEquals(125, volume.get("resolved").get("offset").number());
    assertTrue(
        volume.get("findings").items().stream()
            .anyMatch(finding -> finding.get("code").text().equals("offset-too-high")));
  }

  @Test
  void doubtfulFramesLateInAMovieAreReported() throws IOException {
    Volume scene = Fixtures.scene(Shape.of(8, 8), 1);
    Images.save(
        Images.of(
            "",
            new Layout(scene.shape(), 1, 262),
            Metadata.NONE,
            (x, y, z, channel, frame) -> frame >= 260 ? Double.NaN : scene.get(x, y, z)),
        root.resolve("in/a.tif"));
    String options = " noise=gaussian sigma=30 regularizer=tv weight=0.01 iterations=1 tolerance=0";
    run(BATCH + " report=$/r.json" + options);
    JsonTree report = JsonTree.read(root.resolve("r.json")).get("files").first().get("report");
    List<JsonTree> volumes = report.get("volumes").items();
    assertEquals(
        List.of("261", "262"),
        volumes.stream()
            .filter(volume -> volume.get("verdict").text().equals("unreliable"))
            .map(volume -> volume.get("frame").text())
            .toList());
    assertEquals(262, volumes.size() + report.get("volumes_omitted").number());

    run("denoise image=$/in/a.tif output=$/b.tif summary=$/b.html" + options);
    assertTrue(Files.readString(root.resolve("b.html")).contains(">unreliable<"));
  }

  @ParameterizedTest
  @CsvSource({
    "strength=1e300, strength must be",
    "strength=1e-40, strength must be",
    "regularizer=tv weight=1e40, weight is too large"
  })
  void anAbsurdNumberIsNamed(String options, String words) {
    assertRefused(
        () -> run("deconvolve image=$/in/a.tif na=1 wavelength=500 output=$/b.tif " + options),
        words);
  }
}
