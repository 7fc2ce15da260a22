package org.resolvent.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.command.host.Host;
import org.resolvent.command.option.Argument;
import org.resolvent.command.option.MacroText;
import org.resolvent.core.BadInputException;
import org.resolvent.image.Volumes;
import org.resolvent.io.ImageSource;
import org.resolvent.io.file.ImageFiles;
import org.resolvent.psf.Modality;
import org.resolvent.psf.Optics;
import org.resolvent.psf.Psfs;
import org.resolvent.psf.VoxelSize;
import org.resolvent.psf.Widths;

/** The commands {@code psf} and {@code beads}, from keys to files. */
class PsfCommandsTest {
  private static final String CELL = "sample-images/cell.tif";
  private static final String BEADS = "sample-images/beads.tif";

  @TempDir private Path folder;
  private final List<String> log = new ArrayList<>();

  /** Runs a command with macro options, and opens what it wrote. */
  private ImageSource run(String name, String options) {
    List<Argument> arguments = new ArrayList<>(MacroText.parse(options));
    Path output = folder.resolve("psf.tif");
    arguments.add(0, new Argument("output", output.toString()));
    try (Host host =
        new Host() {
          @Override
          public void log(String line) {
            log.add(line);
          }
        }) {
      Commands.create(name, arguments).runOn(host);
    }
    return ImageFiles.open(output);
  }

  private String file(String key, String name) {
    return " " + key + "=[" + folder.resolve(name).toString().replace('\\', '/') + "]";
  }

  private static float[] values(RandomAccessibleInterval<FloatType> image) {
    return Volumes.read(image).toArray();
  }

  @Test
  void aPsfIsSizedAndCalibratedFromTheImage() {
    try (ImageSource cell = ImageFiles.open(Path.of(CELL));
        ImageSource psf = run("psf", "image=" + CELL + " na=1.2 wavelength=600 index=1.515")) {
      VoxelSize voxel = cell.voxelSize().orElseThrow();
      assertEquals(31, psf.layout().shape().depth());
      assertEquals(voxel.toString(), psf.voxelSize().orElseThrow().toString());
      assertArrayEquals(
          values(Psfs.forImage(Optics.of(1.2, 600, 1.515), voxel, cell.layout().shape())),
          values(psf.volume(0, 0)));
    }
  }

  @Test
  void channelsOfDifferentSizeShareTheirOrigin() {
    try (ImageSource psf =
        run("psf", "na=1.4 wavelength=450,680 modality=confocal pixel_size=60 z_step=150")) {
      Shape shape = psf.layout().shape();
      assertEquals(2, psf.layout().channels());
      for (int channel = 0; channel < 2; channel++) {
        Volume volume = Volumes.read(psf.volume(channel, 0));
        assertEquals(1, volume.sum(), 1e-5);
        assertEquals(
            volume.max(), volume.get(shape.width() / 2, shape.height() / 2, shape.depth() / 2));
      }
      assertEquals(
          680.0 / 450, Widths.of(psf.volume(1, 0)).x() / Widths.of(psf.volume(0, 0)).x(), 0.05);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "na=1 wavelength=520 pixel_size=90 width=32, 32×32",
    "na=1 wavelength=520 pixel_size=90 z_step=300 width=15 planes=8, 15×15×8",
    "model=gaussian sigma=1 sigma_z=0.5, 9×9×5",
    "model=box size=7, 7×7",
    "model=disc size=5, 5×5",
    "model=motion size=9 angle=90, 1×9"
  })
  void sizesFollowTheKeys(String options, String size) {
    try (ImageSource psf = run("psf", options)) {
      assertEquals(size, psf.layout().shape().toString());
    }
  }

  @Test
  void theSampleBeadsGiveThePsfThatImagedThem() throws IOException {
    Optics optics = Optics.of(1.4, 520).withExcitation(488).withModality(Modality.CONFOCAL);
    Widths truth =
        Widths.of(Psfs.ofSize(optics, VoxelSize.nanometres(80, 200), new Shape(15, 15, 15)));
    try (ImageSource psf =
        run(
            "beads",
            "image="
                + BEADS
                + " diameter=170"
                + file("table", "beads.csv")
                + file("report", "beads.json"))) {
      for (int axis = 0; axis < 3; axis++) {
        assertEquals(1, Widths.of(psf.volume(0, 0)).along(axis) / truth.along(axis), 0.02);
      }
    }
    String census = "6 used, 1 saturated, 1 cut, 2 crowded";
    assertTrue(log.get(0).contains(census) && log.get(1).contains(" nm, y "), log.toString());
    assertTrue(Files.readString(folder.resolve("beads.json")).contains(census));
    assertEquals(
        6,
        Files.readAllLines(folder.resolve("beads.csv")).stream()
            .filter(row -> row.contains(",used,"))
            .count());
  }

  @ParameterizedTest
  @CsvSource({
    "psf, wavelength=520, na and wavelength",
    "psf, na=1.4 wavelength=520, pixel_size",
    "psf, na=1.4 wavelength=520 pixel_size=60 planes=9, z_step",
    "psf, na=1.4 wavelength=520 index=1.33 pixel_size=60, refractive index",
    "psf, na=1.4 wavelength=520 image=sample-images/scratched.tif, scratched.tif does not state",
    "beads, image=sample-images/scratched.tif diameter=100, pixel_size",
    "beads, image=sample-images/beads.tif diameter=0.17, in nm",
    "beads, image=sample-images/beads.tif saturation=200, beads.tif: No bead is usable"
  })
  void aRefusalNamesTheCauseAndWritesNothing(String name, String options, String words)
      throws IOException {
    String sentence =
        assertThrows(BadInputException.class, () -> run(name, options + file("report", "psf.json")))
            .getMessage();
    assertTrue(sentence.contains(words), sentence);
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(), files.toList());
    }
  }

  @Test
  void resultsDoNotOverwriteEachOther() {
    assertThrows(
        BadInputException.class, () -> run("psf", "model=box" + file("report", "psf.tif")));
  }
}
