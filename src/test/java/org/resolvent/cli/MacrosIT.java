package org.resolvent.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.resolvent.array.Shape;
import org.resolvent.command.Fixtures;

/** Macros in real ImageJ, with no display. */
class MacrosIT {
  private static final Shape SHAPE = new Shape(21, 17, 4);

  @TempDir Path folder;

  @BeforeEach
  void writeImages() throws IOException {
    Files.createDirectory(folder.resolve("in"));
    for (int i = 0; i < 3; i++) {
      Fixtures.save(Fixtures.scene(SHAPE, i), folder.resolve("in/" + i + ".tif"));
    }
    Fixtures.save(Fixtures.psf(), folder.resolve("psf.tif"));
  }

  private Child macro(String code) throws IOException {
    Files.writeString(folder.resolve("test.ijm"), "here = getArgument() + '/';\n" + code);
    return Child.resolvent(folder, "macro", "test.ijm", folder.toString());
  }

  private static Path example(String name) {
    return Path.of("macros", name).toAbsolutePath();
  }

  @Test
  void eachTurnOfALoopGetsItsOwnImageAndTheVoxelsOfTheJavaApi() throws IOException {
    macro(
            """
            open(here + "psf.tif");
            for (i = 0; i < 3; i++) {
              open(here + "in/" + i + ".tif");
              run("Resolvent Deconvolve...", "psf=psf.tif residual plot %s");
              print("Active: " + getTitle());
              saveAs("Tiff", here + i + ".tif");
              close();
            }
            """
                .formatted(Fixtures.OPTIONS))
        .expect(0)
        .saying("Active: 2-deconvolved");
    for (int i = 0; i < 3; i++) {
      assertArrayEquals(
          Fixtures.deconvolved(Fixtures.scene(SHAPE, i)),
          Fixtures.voxels(folder.resolve(i + ".tif")));
    }
  }

  @Test
  void accentedTitleIsFoundThoughImageJReadsMacroFilesAsLatin1() throws IOException {
    Files.writeString(
        folder.resolve("recorded.ijm"),
        "run('Resolvent Denoise...', 'image=[5 µm é] iterations=2 weight=1');");
    macro(
            """
            open(here + "in/0.tif");
            rename("5 µm é");
            open(here + "psf.tif");
            runMacro(here + "recorded.ijm");
            print("Width " + getWidth());
            """)
        .expect(0)
        .saying("Width " + SHAPE.width());
  }

  @Test
  void titleGetsANumberOnlyWhenItIsTaken() throws IOException {
    macro(
            """
            for (batch = 0; batch < 2; batch++) {
              setBatchMode(batch == 1);
              open(here + "in/" + batch + ".tif");
              titles = "";
              for (i = 0; i < 3; i++) {
                run("Resolvent Denoise...", "image=" + batch + ".tif iterations=2 weight=1");
                titles = titles + "<" + getTitle() + ">";
              }
              print(titles);
            }
            """)
        .expect(0)
        .saying("<0-denoised><0-denoised-1><0-denoised-2>")
        .saying("<1-denoised><1-denoised-1><1-denoised-2>");
  }

  @Test
  void badOptionStopsTheMacro() throws IOException {
    Child child =
        macro(
            "open(here + 'psf.tif');\nrun('Resolvent Denoise...', 'wieght=1');\nprint('went' + ' on');");
    assertFalse(child.expect(2).saying("did you mean weight?").text().contains("went on"));
  }

  @Test
  void aCommandOfImageJThatFailsWithoutADisplayStopsTheMacro() throws IOException {
    Child child =
        macro(
            "newImage('a', '8-bit composite-mode', 8, 8, 3, 1, 1);\n"
                + "run('Arrange Channels...', 'new=321');\nprint('went' + ' on');");
    assertFalse(child.expect(1).saying("a command failed").text().contains("went on"));
  }

  @Test
  void errorInTheMacroItselfIsExitCodeOne() throws IOException {
    macro("print(undefined);").expect(1).saying("Undefined variable");
  }

  @Test
  void singleImageExampleRuns() throws IOException {
    macro(
            "open(here + 'in/0.tif');\nrunMacro('%s');"
                .formatted(example("single-image.ijm").toString().replace('\\', '/')))
        .expect(0)
        .saying("Made 0-deconvolved");
  }

  @Test
  void folderExampleRuns() {
    Child.resolvent(
            folder, "macro", example("folder.ijm").toString(), folder.resolve("in") + "|" + folder)
        .expect(0);
    for (int i = 0; i < 3; i++) {
      assertEquals(
          SHAPE.width() * SHAPE.height(),
          Fixtures.voxels(folder.resolve("denoised-" + i + ".tif")).length);
    }
  }

  @Test
  void headlessExampleRuns() {
    Child.resolvent(
            folder, "macro", example("headless.ijm").toString(), "in/0.tif|psf.tif|sharp.tif")
        .expect(0);
    assertEquals(SHAPE.voxels(), Fixtures.voxels(folder.resolve("sharp.tif")).length);
  }
}
