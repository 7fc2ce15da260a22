package org.resolvent.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.command.host.Host;
import org.resolvent.command.option.Argument;
import org.resolvent.core.BadInputException;
import org.resolvent.image.Volumes;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Layout;
import org.resolvent.io.MemoryImage;
import org.resolvent.io.Metadata;
import org.resolvent.io.Scale;
import org.resolvent.io.file.ImageFiles;

/** Simulate, Compare Solvers and the paper's experiment, from files to files. */
class ExperimentCommandsTest {
  private static final Shape SHAPE = Shape.of(40, 32);

  @TempDir private Path folder;
  private final List<String> log = new ArrayList<>();

  @BeforeEach
  void writeInputs() {
    save("scene.tif", Volume.of(SHAPE, (x, y, z) -> x > 10 && y < 20 ? 200 : 50));
    save("psf.tif", new Volume(Shape.of(3, 3)).fill(7));
  }

  private void save(String name, Volume volume) {
    ImageFiles.save(
        ImageSource.of(name, Volumes.toImage(volume), Scale.NONE), folder.resolve(name), "");
  }

  private Volume read(String name, int channel, int frame) {
    try (ImageSource image = ImageFiles.open(folder.resolve(name))) {
      return Volumes.read(image.volume(channel, frame));
    }
  }

  /** Runs a shell line in which {@code @} stands for the folder. */
  private void run(String line) {
    List<String> words =
        Stream.of(line.split(" "))
            .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
            .toList();
    try (Host host =
        new Host() {
          @Override
          public void log(String text) {
            log.add(text);
          }
        }) {
      Commands.create(words.get(0), Argument.fromShell(words.subList(1, words.size()))).runOn(host);
    }
  }

  private List<String[]> rows(String name) throws IOException {
    return Files.readAllLines(folder.resolve(name)).stream()
        .skip(1)
        .map(line -> line.split(","))
        .toList();
  }

  private void assertHasCurves(String name, int... colours) throws IOException {
    BufferedImage plot = ImageIO.read(folder.resolve(name).toFile());
    int[] pixels = plot.getRGB(0, 0, plot.getWidth(), plot.getHeight(), null, 0, plot.getWidth());
    for (int colour : colours) {
      assertTrue(Arrays.stream(pixels).filter(pixel -> (pixel & 0xFFFFFF) == colour).count() > 100);
    }
  }

  @Test
  void simulatesTheBlurAndTheBackground() {
    run(
        "simulate --image @scene.tif --psf @psf.tif --noise none --background 10 --output @open.tif");
    run(
        "simulate --image @scene.tif --psf @psf.tif --noise none --offset 10 --boundary periodic --output @wrapped.tif");
    assertEquals(110, read("open.tif", 0, 0).get(10, 5, 0), 1e-3);
    assertEquals(60, read("open.tif", 0, 0).get(0, 5, 0), 1e-3);
    assertEquals(110, read("wrapped.tif", 0, 0).get(0, 5, 0), 1e-3);
  }

  @ParameterizedTest
  @CsvSource({
    "--sigma 4, 16",
    "--gain 3, 300",
    "--gain 3 --sigma 10, 400",
    "--noise poisson --sigma 10, 100",
    "--noise impulse --fraction 0 --sigma 2, 4"
  })
  void simulatesEachNoiseInEveryChannelAndFrame(String keys, double variance) {
    MemoryImage flat =
        new MemoryImage(
            "flat", new Layout(Shape.of(100, 100), 2, 2), Metadata.of(Scale.of(0.1, 0.1, 1, "um")));
    IntStream.range(0, 4).forEach(i -> Arrays.fill(flat.plane(i % 2, 0, i / 2), 100));
    ImageFiles.save(flat, folder.resolve("flat.tif"), "");
    run("simulate --image @flat.tif --offset 20 --output @a.tif " + keys);
    run("simulate --image @flat.tif --offset 20 --output @b.tif --threads 1 " + keys);
    run("simulate --image @flat.tif --offset 20 --output @c.tif --seed 2 " + keys);
    Volume last = read("a.tif", 1, 1);
    assertEquals(120, last.mean(), 0.8);
    assertArrayEquals(last.toArray(), read("b.tif", 1, 1).toArray());
    for (Volume other : List.of(read("a.tif", 0, 1), read("a.tif", 1, 0), read("c.tif", 1, 1))) {
      assertEquals(
          2 * variance,
          Math.pow(Field.of(last).distance(Field.of(other)), 2) / 1e4,
          0.12 * variance);
    }
    try (ImageSource result = ImageFiles.open(folder.resolve("a.tif"))) {
      assertEquals(0.1, result.voxelSize().orElseThrow().x(), 1e-6);
    }
  }

  @Test
  void comparesAllSolversOnSeveralObservations() throws IOException {
    run("simulate --image @scene.tif --sigma 20 --output @noisy.tif");
    run("simulate --image @scene.tif --psf @psf.tif --sigma 5 --output @blurred.tif");
    run(
        "compare --image @noisy.tif --noise gaussian --sigma 20 --image2 @blurred.tif --psf2 @psf.tif --sigma2 5"
            + " --image3 @scene.tif --sigma3 30 --regularizer tv --weight 0.1 --iterations 100 --output @race.png");
    List<String[]> rows = rows("race.csv");
    List<String[]> last = rows.stream().filter(row -> row[2].equals("100")).toList();
    assertEquals(6, last.stream().map(row -> row[0] + row[1]).distinct().count());
    for (String[] row : last) {
      assertTrue(
          Double.parseDouble(row[4]) < 0.2 * Double.parseDouble(rows.get(0)[4]),
          String.join(",", row));
    }
    assertTrue(log.get(0).contains("sigma3=30") && log.get(0).contains("weight=0.1"), log.get(0));
    assertHasCurves("race.png", 0xF0B000, 0x103C9C);
  }

  @Test
  void givesAllSolversOneMinimiserWithAutomaticSettings() throws IOException {
    run("simulate --image @scene.tif --gain 2 --output @noisy.tif");
    run("compare --image @noisy.tif --iterations 1000 --reference 3000 --csv @race.csv");
    assertTrue(String.join(" ", log).contains("regularizer=adaptive"), log.toString());
    List<String[]> last = rows("race.csv").stream().filter(row -> row[2].equals("1000")).toList();
    assertFalse(last.isEmpty());
    last.forEach(row -> assertEquals(0, Double.parseDouble(row[4]), 1e-3, String.join(",", row)));
  }

  @Test
  void comparesChosenSolversIntoATableAlone() throws IOException {
    run(
        "compare --image @scene.tif --psf @psf.tif --sigma 5 --regularizer tv --weight 0.1 --metric fourier --iterations 3 --csv @race.csv");
    assertEquals(
        List.of("condat-vu", "loris-verhoeven"),
        rows("race.csv").stream().map(row -> row[0]).distinct().toList());
    assertEquals(6, rows("race.csv").size());
  }

  @Test
  void repeatsSectionFiveOnTheUsersPicture() throws IOException {
    run("experiment --image @scene.tif --kappa 0.1 --iterations 30 --reference 200 --output @five");
    Field original = Field.of(read("five/original.tif", 0, 0));
    assertArrayEquals(read("scene.tif", 0, 0).toArray(), original.component(0).toArray());
    List<String[]> snrs = rows("five/snr.csv");
    assertEquals(List.of("5.87", "16.63", "21.61"), snrs.stream().map(row -> row[2]).toList());
    for (String[] row : snrs) {
      Field picture = Field.of(read("five/" + row[0] + ".tif", 0, 0));
      assertEquals(
          20 * Math.log10(original.norm() / picture.distance(original)),
          Double.parseDouble(row[1]),
          1e-6);
    }
    assertTrue(Double.parseDouble(snrs.get(2)[1]) > Double.parseDouble(snrs.get(0)[1]) + 5);
    assertEquals(90, rows("five/convergence.csv").size());
    assertHasCurves("five/convergence.png", 0x103C9C);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "simulate --image @scene.tif --noise gaussian --output @a.tif | sigma is missing",
        "simulate --image @scene.tif --output @scene.tif | also an input",
        "simulate --image @scene.tif | output is missing",
        "compare --image @scene.tif | output is missing",
        "compare --image @scene.tif --output @a.tif | end in .png",
        "compare --image @scene.tif --output @a.png --csv @a.png | also the output",
        "compare --image @scene.tif --output @a.png --csv @scene.tif | also an input",
        "compare --image @scene.tif --output @a.png --reference 100 | must be longer",
        "compare --image @scene.tif --output @a.png --sigma2 3 | image2 is missing",
        "compare --image @scene.tif --output @a.png --tolerance 0 | no option",
        "compare --image @scene.tif --output @a.png --channel 2 | no channel 2",
        "experiment --output @scene.tif | give a folder",
        "experiment --image @psf.tif --output @five | one value everywhere",
        "experiment | output is missing"
      })
  void refusesAndWritesNothing(String line, String reason) throws IOException {
    String refusal = assertThrows(BadInputException.class, () -> run(line)).getMessage();
    assertTrue(refusal.contains(reason), refusal);
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(2, files.count());
    }
  }
}
