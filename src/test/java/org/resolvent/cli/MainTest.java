package org.resolvent.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.command.Commands;
import org.resolvent.command.Fixtures;
import org.resolvent.image.Volumes;
import org.resolvent.io.ImageSource;
import org.resolvent.io.file.ImageFiles;
import org.resolvent.psf.Modality;
import org.resolvent.psf.Optics;
import org.resolvent.psf.Psfs;
import org.resolvent.psf.VoxelSize;
import org.resolvent.restore.Levels;
import org.resolvent.restore.Limit;
import org.resolvent.restore.Observation;
import org.resolvent.restore.Resolvent;
import org.resolvent.restore.Restoration;
import org.resolvent.restore.Settings;

class MainTest {
  private static final Shape SHAPE = new Shape(21, 17, 4);
  private static final Volume SCENE = Fixtures.scene(SHAPE, 1);

  @TempDir Path folder;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  @BeforeEach
  void writeImages() {
    Fixtures.save(SCENE, folder.resolve("my image.tif"));
    Fixtures.save(Fixtures.psf(), folder.resolve("psf.tif"));
  }

  private int run(List<String> words) {
    return Main.run(
        words,
        new PrintStream(out, true, StandardCharsets.UTF_8),
        new PrintStream(err, true, StandardCharsets.UTF_8));
  }

  /** In the options, @ stands for the folder. */
  private int run(String command, String options) {
    List<String> words =
        Fixtures.words(command, "image=[@my image.tif] output=@out.tif " + options);
    return run(words.stream().map(word -> word.replace("@", folder + "/")).toList());
  }

  @Test
  void deconvolveEqualsTheJavaApiAndWritesWhatIsAsked() throws IOException {
    assertEquals(
        0,
        run(
            "deconvolve",
            "weight=9 psf=@psf.tif report=@r.json trace=@t.csv plot residual iterates "
                + Fixtures.OPTIONS),
        err::toString);
    float[] expected = Fixtures.deconvolved(SCENE);
    assertArrayEquals(expected, Fixtures.voxels(folder.resolve("out.tif")));
    assertTrue(Files.readString(folder.resolve("r.json")).contains("\"resolved\""));
    assertEquals(7, Files.readAllLines(folder.resolve("t.csv")).size());
    assertTrue(
        javax.imageio.ImageIO.read(folder.resolve("out-convergence.png").toFile()).getWidth()
            > 300);
    try (ImageSource iterates = ImageFiles.open(folder.resolve("out-iterates.tif"))) {
      assertEquals(4, iterates.layout().frames());
      assertArrayEquals(expected, Volumes.read(iterates.volume(0, 3)).toArray());
    }
  }

  @Test
  void residualIsTheImageLessTheResult() {
    assertEquals(0, run("denoise", "residual " + Fixtures.OPTIONS), err::toString);
    float[] sum = Fixtures.voxels(folder.resolve("out.tif"));
    float[] residual = Fixtures.voxels(folder.resolve("out-residual.tif"));
    IntStream.range(0, sum.length).forEach(i -> sum[i] += residual[i]);
    assertArrayEquals(SCENE.toArray(), sum, 1e-3f);
  }

  @Test
  void fuseTakesAnyNumberOfObservations() {
    StringBuilder options = new StringBuilder(Fixtures.OPTIONS);
    List<Observation> observations =
        new ArrayList<>(List.of(Observation.of(Volumes.toImage(SCENE))));
    Settings settings = Fixtures.SETTINGS;
    for (int k = 2; k <= 6; k++) {
      Volume view = Fixtures.scene(SHAPE, k);
      Fixtures.save(view, folder.resolve(k + ".tif"));
      options.append(
          " image#=@#.tif psf#=@psf.tif noise#=gaussian sigma#=# background#=1# brightness#=1.# saturation#=none"
              .replace("#", "" + k));
      observations.add(
          Observation.of(Volumes.toImage(view)).withPsf(Volumes.toImage(Fixtures.psf())));
      settings =
          settings.withLevels(
              k - 1,
              Levels.gaussian(k)
                  .withBackground(Limit.of(10 + k))
                  .withBrightness(Double.parseDouble("1." + k))
                  .withSaturation(Limit.NONE));
    }
    assertEquals(0, run("fuse", options.toString()), err::toString);
    assertArrayEquals(
        Volumes.read(Resolvent.fuse(observations, settings).image()).toArray(),
        Fixtures.voxels(folder.resolve("out.tif")));
  }

  @Test
  void opticsTakeThePlaceOfAPsf() {
    String keys =
        "na=1.2 wavelength=520 index=1.4 sample_index=1.35 depth=3 modality=confocal pinhole=0.7 excitation=488 z_step=200 ";
    assertEquals(0, run("deconvolve", keys + Fixtures.OPTIONS), err::toString);
    Optics optics =
        Optics.of(1.2, 520, 1.4)
            .withSampleIndex(1.35)
            .withDepth(3)
            .withModality(Modality.CONFOCAL)
            .withPinhole(0.7)
            .withExcitation(488);
    Restoration expected =
        Resolvent.deconvolve(
            Volumes.toImage(SCENE),
            Psfs.forImage(optics, new VoxelSize(0.1, 0.1, 0.2), SHAPE),
            Fixtures.SETTINGS);
    assertArrayEquals(
        Volumes.read(expected.image()).toArray(),
        Fixtures.voxels(folder.resolve("out.tif")),
        0.01f);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          deconvolv  |                                    | did you mean deconvolve?
          deconvolve |                                    | give psf, or both na and wavelength
          deconvolve | psf=@psf.tif na=1 wavelength=500   | not both
          deconvolve | psf=@absent.tif                    | absent.tif
          deconvolve | psf=@psf.tif output=@psf.tif       | also an input
          deconvolve | psf=@psf.tif;@psf.tif              | 2 PSF channels
          denoise    | regulariser=tv                     | did you mean regularizer?
          denoise    | weight=0,5                         | write 0.5
          denoise    | output=                            | output is missing
          denoise    | image=                             | image is missing
          denoise    | tile=big                           | tile must be
          denoise    | mask=@psf.tif residual report=@r   | 5×5×3
          fuse       |                                    | image2 is missing
          fuse       | image2=@psf.tif sigma5=1           | image3 is missing
          fuse       | image2=@psf.tif sigma12=-1         | sigma12 must be
          fuse       | image2=@psf.tif weight5=1          | did you mean weight?
          """)
  void refusalIsOneSentenceAndWritesNothing(String command, String options, String expected)
      throws IOException {
    assertEquals(2, run(command, Objects.requireNonNullElse(options, "")));
    String message = err.toString(StandardCharsets.UTF_8);
    assertTrue(message.contains(expected), message);
    assertEquals(1, message.lines().count());
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(2, files.count());
    }
  }

  @Test
  void helpListsEveryCommandAndKey() {
    assertEquals(0, run(List.of("--help")));
    String overview = out.toString(StandardCharsets.UTF_8);
    for (String name : Commands.NAMES) {
      assertTrue(overview.contains("\n  " + name + " "), name);
      out.reset();
      assertEquals(0, run(List.of(name, "--help")));
      String help = out.toString(StandardCharsets.UTF_8);
      Commands.create(name)
          .options()
          .all()
          .forEach(option -> assertTrue(help.contains("\n  " + option.flag() + " "), option.key()));
    }
  }

  @Test
  void optionReferenceIsCurrent() throws IOException {
    assertEquals(
        Reference.markdown().lines().toList(),
        Files.readAllLines(Path.of("docs/options.md")),
        "Run ./resolvent reference > docs/options.md");
  }
}
