package org.resolvent.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.command.Fixtures;
import org.resolvent.experiment.Noise;
import org.resolvent.experiment.Simulation;
import org.resolvent.image.Volumes;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Layout;
import org.resolvent.io.MemoryImage;
import org.resolvent.io.Metadata;
import org.resolvent.io.file.ImageFiles;

/** The values in a release's report give the image that they gave then, and its files open. */
class ReleasedReportIT {
  private static final Shape SMALL = new Shape(48, 40, 4);
  private static final int FRAMES = 4;

  @TempDir static Path folder;

  @BeforeAll
  static void saveInputs() {
    save("psf", Fixtures.psf());
    save("clean", Fixtures.scene(SMALL, 3));
    for (int seed = 1; seed <= 2; seed++) {
      Volume scene = Fixtures.scene(SMALL, seed);
      // Padding and a bright plane, which a replay must repair only if the release did.
      save(
          "padded" + seed,
          Volume.of(SMALL, (x, y, z) -> x < 5 ? 0 : scene.get(x, y, z) * (z == 2 ? 1.2 : 1)));
    }
    Volume deep =
        Volume.of(
            new Shape(7, 7, 11),
            (x, y, z) -> Math.exp(-(square(x - 3) + square(y - 3)) / 2 - square(z - 5) / 6));
    save("deep-psf", deep);
    double[] exposures = new Random(6).doubles(20, 0.95, 1.05).toArray();
    Volume blob =
        Volume.of(
            new Shape(32, 32, 20),
            (x, y, z) -> 2000 + 1000 * Math.exp(-(square(x - 14) + square(y - 18)) / 30));
    save(
        "flickering",
        noisy(Volume.of(blob.shape(), (x, y, z) -> exposures[z] * blob.get(x, y, z))));
    save(
        "sloping",
        noisy(
            Volume.of(
                new Shape(96, 96, 3),
                (x, y, z) ->
                    100
                        + 2 * x
                        + 900 * Math.exp(-(square(x % 32 - 16) + square(y % 32 - 16)) / 6))));

    Random places = new Random(2);
    save(
        "points",
        Volume.of(new Shape(48, 48, 16), (x, y, z) -> places.nextInt(1500) == 0 ? 1e5 : 0));
    Release.V0_2.run(
        folder,
        "psf --image points.tif --na 1.2 --wavelength 600 --index 1.515 --sample-index 1.33 --depth 12 --output true-psf.tif");
    Release.V0_2.run(
        folder,
        "simulate --image points.tif --psf true-psf.tif --background 20 --output widefield.tif");

    Shape plane = Shape.of(SMALL.width(), SMALL.height());
    MemoryImage movie =
        new MemoryImage("", new Layout(plane, 1, FRAMES), Metadata.of(Fixtures.SCALE));
    for (int frame = 0; frame < FRAMES; frame++) {
      float[] values = Fixtures.scene(plane, frame).toArray();
      System.arraycopy(values, 0, movie.plane(0, 0, frame), 0, values.length);
    }
    ImageFiles.save(movie, folder.resolve("movie.tif"), "");
  }

  private static double square(int value) {
    return value * value;
  }

  private static Volume noisy(Volume means) {
    return Simulation.measure(means, Noise.poisson(1, 0), 1, 0);
  }

  private static void save(String name, Volume volume) {
    Fixtures.save(volume, folder.resolve(name + ".tif"));
  }

  /** The last column is a pattern in the release's report, which shows that the case arose. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          V0_1 | deconvolve --image padded1.tif --psf psf.tif | "weight"
          V0_1 | deconvolve --image padded1.tif --psf psf.tif --regularizer huber --tile 30 | "huber"
          V0_1 | denoise --image padded1.tif | "weight"
          V0_1 | fuse --image padded1.tif --psf psf.tif --image2 padded2.tif | "brightness2"
          V0_2 | deconvolve --image padded1.tif --psf psf.tif | "guided".*skip_padding=no
          V0_2 | deconvolve --image flickering.tif --psf deep-psf.tif | "guided".*fix_flicker=no
          V0_2 | deconvolve --image sloping.tif --psf psf.tif | "guided".*follow_background=no
          V0_2 | deconvolve --image clean.tif --psf psf.tif --tile 30 --follow-background no | "guided"
          V0_2 | deconvolve --image widefield.tif --na 1.2 --wavelength 600 --index 1.515 --iterations 30 | "effective_depth"
          V0_2 | deconvolve --image widefield.tif --psf true-psf.tif --refine-psf no --split-haze yes --iterations 30 | "split_haze": "yes"
          V0_2 | denoise --image padded1.tif | skip_padding=no
          V0_2 | denoise --image movie.tif --temporal 2 | "temporal": 2
          V0_2 | fuse --image padded1.tif --psf psf.tif --image2 padded2.tif | "brightness2"
          """)
  void itsReportReplaysToTheSameImage(Release release, String job, String sign) throws IOException {
    release.run(folder, job + " --output old.tif --report old.json");
    String report = Files.readString(folder.resolve("old.json"));
    assertTrue(Pattern.compile(sign, Pattern.DOTALL).matcher(report).find(), report);
    int start = report.indexOf('{', report.indexOf("\"resolved\""));
    Matcher value =
        Pattern.compile("\"(\\w+)\": \"?([^\",\\s]+)")
            .matcher(report.substring(start, report.indexOf('}', start)));
    StringBuilder replay = new StringBuilder(job);
    while (value.find()) {
      replay.append(" --").append(value.group(1)).append('=').append(value.group(2));
    }
    assertTrue(replay.toString().contains("--weight="), replay.toString());
    Child.resolvent(folder, (replay + " --output new.tif").split(" ")).expect(0);
    List<Volume> old = frames("old.tif");
    List<Volume> now = frames("new.tif");
    assertEquals(old.size(), now.size());
    for (int frame = 0; frame < old.size(); frame++) {
      Field expected = Field.of(old.get(frame));
      assertEquals(
          0,
          Field.of(now.get(frame)).distance(expected) / expected.norm(),
          1e-4,
          replay.toString());
    }
  }

  @Test
  void itsOmeResultsOpenWithTheirVoxelsAndScale() {
    String job = "denoise --image movie.tif --regularizer tv --weight 0.1 --iterations 5 --output ";
    Release.V0_2.run(folder, job + "plain.tif");
    List<Volume> expected = frames("plain.tif");
    for (String file : List.of("result.ome.tif", "result.ome.zarr")) {
      Release.V0_2.run(folder, job + file);
      List<Volume> read = frames(file);
      for (int frame = 0; frame < FRAMES; frame++) {
        assertArrayEquals(expected.get(frame).toArray(), read.get(frame).toArray(), file);
      }
      try (ImageSource image = ImageFiles.open(folder.resolve(file))) {
        assertEquals(0.1, image.metadata().scale().pixelSize().orElseThrow().x(), 1e-6, file);
      }
    }
  }

  private static List<Volume> frames(String file) {
    try (ImageSource image = ImageFiles.open(folder.resolve(file))) {
      return IntStream.range(0, image.layout().frames())
          .mapToObj(frame -> Volumes.read(image.volume(0, frame)))
          .toList();
    }
  }
}
