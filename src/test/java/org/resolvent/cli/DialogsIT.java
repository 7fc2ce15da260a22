package org.resolvent.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.GraphicsEnvironment;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.command.Commands;
import org.resolvent.command.Fixtures;

/**
 * Installs the plugin in plain ImageJ, accepts every command's dialog, and replays all that was
 * recorded in the GUI, in batch mode and headless.
 */
class DialogsIT {
  /** Plots, which are not 32-bit, show times and so are compared by their titles alone. */
  private static final String FUNCTIONS =
      """
      function openInputs() {
        open(here + "beads.tif");
        open(here + "psf.tif");
        open(here + "mask.tif");
        open(here + "result.tif");
        rename("=1+1]");
        open(here + "in/1.tif");
        rename("a\\"b \\\\ " + fromCharCode(233));
      }

      function saveResults(name) {
        folder = here + name + "/";
        File.makeDirectory(folder);
        text = "Active: " + getTitle() + "\\n";
        files = Array.sort(getFileList(here + "made"));
        for (i = 0; i < files.length; i++) {
          if (files[i] == "light.csv") {
            text = text + File.openAsString(here + "made/light.csv");
            deleted = File.delete(here + "made/light.csv");
          } else if (endsWith(files[i], ".tif")) {
            open(here + "made/" + files[i]);
            deleted = File.delete(here + "made/" + files[i]);
          }
        }
        for (i = 6; i <= nImages; i++) {
          selectImage(i);
          text = text + getTitle() + "\\n";
          if (bitDepth() == 32) saveAs("Raw Data", folder + i + ".raw");
        }
        File.saveString(text, folder + "titles.txt");
        close("*");
      }
      """;

  @TempDir Path folder;

  @Test
  void everyDialogsRecordingReplaysWhole() throws IOException {
    assumeTrue(
        Boolean.getBoolean("display.required") || !GraphicsEnvironment.isHeadless(),
        "There is no display.");
    writeInputs(folder);
    Child.resolvent(folder, "install", folder.toString()).expect(0);
    String classPath =
        Installer.location(ij.IJ.class)
            + File.pathSeparator
            + Installer.location(DialogSession.class);
    Child.java(
            folder,
            List.of("-Dplugins.dir=" + folder, "-cp", classPath, DialogSession.class.getName()))
        .expect(0);

    List<String> names =
        Commands.NAMES.stream()
            .map(name -> Commands.create(name).label().replace("Resolvent ", "").replace("...", ""))
            .toList();
    StringBuilder replay = new StringBuilder("here = getArgument() + '/';\n");
    for (String name : names) {
      replay.append(
          "openInputs();\n%s\nsaveResults('%s-headless');\n"
              .formatted(Files.readString(folder.resolve(name + ".line")), name));
    }
    Files.writeString(folder.resolve("replay.ijm"), replay + FUNCTIONS);
    Child.resolvent(folder, "macro", "replay.ijm", folder.toString()).expect(0);

    for (String name : names) {
      assertTrue(
          Files.readAllLines(folder.resolve(name + "-dialog/titles.txt")).size() > 1,
          name + " made an image");
      for (String mode : List.of("-gui", "-batch", "-headless")) {
        assertSameFiles(folder.resolve(name + "-dialog"), folder.resolve(name + mode));
      }
    }
  }

  static void writeInputs(Path folder) throws IOException {
    for (String name : List.of("plugins", "in", "made")) {
      Files.createDirectories(folder.resolve(name));
    }
    Shape shape = new Shape(24, 20, 4);
    Fixtures.save(Fixtures.scene(shape, 1), folder.resolve("in/1.tif"));
    Fixtures.save(Fixtures.scene(shape, 2), folder.resolve("in/2.tif"));
    Fixtures.save(Fixtures.psf(), folder.resolve("psf.tif"));
    Fixtures.save(Volume.of(shape, (x, y, z) -> (x + y) % 9), folder.resolve("mask.tif"));
    Files.copy(Path.of("sample-images/beads.tif"), folder.resolve("beads.tif"));
    Child.resolvent(folder, "denoise", "--image", "in/2.tif", "--output", "result.tif").expect(0);
    Files.writeString(folder.resolve("functions.ijm"), FUNCTIONS);
  }

  private static void assertSameFiles(Path expected, Path actual) throws IOException {
    assertEquals(
        Files.readString(expected.resolve("titles.txt")),
        Files.readString(actual.resolve("titles.txt")),
        actual.toString());
    try (Stream<Path> files = Files.list(expected)) {
      for (Path file : files.toList()) {
        assertEquals(
            -1,
            Files.mismatch(file, actual.resolve(file.getFileName())),
            actual + " " + file.getFileName());
      }
    }
  }
}
