package org.resolvent.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resolvent.io.Images.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resolvent.batch.Plate;
import org.resolvent.command.host.Host;
import org.resolvent.command.option.Argument;
import org.resolvent.command.option.MacroText;
import org.resolvent.io.Images;

class BatchCommandTest {
  private static final String QUICK =
      " noise=poisson gain=1 offset=0 background=20 regularizer=tv weight=0.05 iterations=8";

  @TempDir Path root;

  @BeforeEach
  void writeInputs() throws IOException {
    Plate.write(root);
  }

  /** Runs a command on a macro's options, in which $ stands for the folder. */
  private void run(String name, String options) {
    List<Argument> arguments =
        MacroText.parse(options).stream()
            .map(
                given ->
                    new Argument(
                        given.key(), given.value().replace("$", root.toString()), given.bare()))
            .toList();
    try (Host host = new Host()) {
      Commands.create(name, arguments).runOn(host);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "deconvolve | psf=$/psf.tif;$/psf.tif tile=50 | ''",
        "deconvolve | na=1.3 wavelength=460,600 modality=confocal pinhole=0.7 pixel_size=80 z_step=200 | ''",
        "denoise | max=300 | ''",
        "inpaint | mask=$/in/c.tif | ''",
        "fuse | psf=$/psf.tif gain2=1 offset2=0 background2=20 brightness2=1 | image2=$/in/a.tif"
      })
  void everyCommandGivesWhatItGivesAlone(String command, String options, String second) {
    run(command, "image=$/in/b.tif output=$/alone.tif " + options + " " + second + QUICK);
    run(
        "batch",
        "command="
            + command
            + " input=$/in pattern=b* output=$/out "
            + options
            + " "
            + second.replace("image2", "input2")
            + QUICK);
    Images.assertSameVoxels(root.resolve("alone.tif"), root.resolve("out/b.tif"));
  }

  @Test
  void furtherOptionsAreTheSameAsKeys() {
    run("batch", "command=denoise input=$/in output=$/a" + QUICK);
    run("batch", "command=denoise image=$/in/*.tif output=$/b options=[" + QUICK + "]");
    Plate.assertSameResults(root, "a", "b");
  }

  @Test
  void aBadFileFailsTheCommandAfterTheOthersAreDone() throws IOException {
    Files.writeString(root.resolve("in/0.tif"), "no image");
    assertRefused(
        () -> run("batch", "input=$/in output=$/out psf=$/psf.tif" + QUICK),
        "1 of 4",
        "0.tif",
        "summary.csv");
    assertTrue(Images.names(root.resolve("out")).containsAll(Plate.NAMES));
  }

  @ParameterizedTest
  @CsvSource({
    "psf=$/psf.tif wieght=1, did you mean weight",
    "psf=$/psf.tif setings=once, did you mean settings",
    "psf=$/absent.tif, absent.tif",
    "tile=64, give psf",
    "psf=$/psf.tif trace=$/a.csv, single image",
    "psf=$/psf.tif command=denoise, no blur",
    "na=1 wavelength=500 pixel_size=90, z_step",
    "command=fuse, image2"
  })
  void aBadOptionIsRefusedBeforeAnythingIsWritten(String options, String words) {
    assertRefused(() -> run("batch", "input=$/in output=$/out " + options), words);
    assertEquals(List.of("in", "psf.tif"), Images.names(root));
  }
}
