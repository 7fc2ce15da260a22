package org.resolvent.job;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resolvent.io.Images.agreement;
import static org.resolvent.job.Scenes.BACKGROUND;
import static org.resolvent.job.Scenes.GIVEN;
import static org.resolvent.job.Scenes.assertWarns;
import static org.resolvent.job.Scenes.deconvolve;
import static org.resolvent.job.Scenes.denoise;
import static org.resolvent.job.Scenes.first;
import static org.resolvent.job.Scenes.psf;
import static org.resolvent.job.Scenes.spots;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.image.Volumes;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Images;
import org.resolvent.io.Layout;
import org.resolvent.io.MemoryImage;
import org.resolvent.io.Metadata;
import org.resolvent.io.Scale;
import org.resolvent.io.file.ImageFiles;
import org.resolvent.job.plan.Outline;
import org.resolvent.job.plan.Piece;
import org.resolvent.job.plan.Plan;
import org.resolvent.job.report.VolumeReport;
import org.resolvent.job.request.Input;
import org.resolvent.job.request.Keys;
import org.resolvent.job.request.Kind;
import org.resolvent.job.request.Request;
import org.resolvent.operator.Boundary;
import org.resolvent.operator.Convolution;
import org.resolvent.psf.Optics;
import org.resolvent.psf.Psfs;
import org.resolvent.psf.VoxelSize;
import org.resolvent.restore.Finding;
import org.resolvent.restore.Iterate;
import org.resolvent.restore.Limit;
import org.resolvent.restore.Monitor;
import org.resolvent.restore.Restorer;
import org.resolvent.restore.Settings;
import org.resolvent.restore.Toggle;

class TilesTest {
  private static final MemoryImage PSF = psf(Shape.of(11, 11), 1.5);
  private static final Settings CONVERGED = GIVEN.withIterations(300).withThreads(2);
  private static final Shape PLANE = Shape.of(200, 130);
  private static final Shape TILE = new Shape(50, 50, 40);

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(Boundary.class)
  void tilesAgreeWithTheWholeAndShowNoSeam(Boundary boundary) {
    Request request =
        deconvolve(spots(PLANE, 1), PSF)
            .withSettings(CONVERGED.withBoundary(boundary).withTolerance(1e-4));
    Volume whole = first(request);
    JobOutput tiled = Job.run(request.withTile(TILE), Listener.NONE);
    Volume tiles = Images.volume(tiled.image().orElseThrow(), 0, 0);
    assertTrue(agreement(whole, tiles, BACKGROUND) > 40);
    Window seam = new Window(99, 0, 0, Shape.of(2, 130));
    assertTrue(agreement(whole.crop(seam), tiles.crop(seam), BACKGROUND) > 40);
    VolumeReport report = tiled.report().volumes().get(0);
    assertEquals(boundary, report.outcome().resolved().boundary());
    assertTrue(report.resolved().contains(new Keys.Entry("tile", "50x50x1")));
  }

  /** The tiles start inside bins, and the middle ones take their haze from a part of the frame. */
  @Test
  void tilesThatShareTheirHazeAgreeWithTheWhole() {
    Volume psf =
        Volumes.read(
            Psfs.ofSize(
                Optics.of(1.3, 520, 1.515), VoxelSize.nanometres(100, 250), new Shape(61, 61, 19)));
    Shape shape = new Shape(330, 48, 10);
    Volume light =
        new Convolution(new Shape(360, 80, 20), psf, Window.whole(shape))
            .apply(
                Field.of(
                    Volume.of(
                        new Shape(360, 80, 20),
                        (x, y, z) ->
                            3000
                                * Math.exp(-Math.pow(z - 3 - y / 12.0, 2) / 2)
                                * Math.pow(Math.sin(x / 5.0) * Math.sin(y / 6.0), 8))))
            .component(0)
            .affine(1 / psf.sum(), BACKGROUND);
    Volume noise = Field.random(Space.of(shape), 1).component(0);
    Volume.Formula measured =
        (x, y, z) -> light.get(x, y, z) + Math.sqrt(light.get(x, y, z)) * noise.get(x, y, z);
    Request request =
        deconvolve(Images.of("stack", shape, measured), Images.of("psf", psf.shape(), psf::get))
            .withSettings(Settings.automatic().withSplitHaze(Toggle.YES));
    Volume whole = first(request.withTile(shape));
    Volume tiles = first(request.withTile(new Shape(83, 48, 10)));
    assertTrue(
        agreement(whole, tiles, BACKGROUND) > 33, agreement(whole, tiles, BACKGROUND) + " dB");
  }

  @Test
  void aStackIsSplitAlongZAndStreamedToTheSameVoxels() {
    Request request =
        deconvolve(spots(new Shape(20, 16, 120), 1), psf(new Shape(7, 7, 9), 1.2))
            .withSettings(CONVERGED);
    MemoryImage tiles = Scenes.restore(request.withTile(new Shape(10, 16, 40)));
    assertTrue(agreement(first(request), Images.volume(tiles, 0, 0), BACKGROUND) > 40);
    Job.run(
        request.withTile(new Shape(10, 16, 40)).withOutput(folder.resolve("a.tif")), Listener.NONE);
    Images.assertSameVoxels(tiles, folder.resolve("a.tif"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 30000, Double.NaN})
  void aFlatPartDoesNotSpoilTheSettings(double flat) {
    Volume cells = Images.volume(spots(Shape.of(400, 100), 1), 0, 0);
    MemoryImage mosaic =
        Images.of("mosaic", cells.shape(), (x, y, z) -> x < 250 ? flat : cells.get(x, y, z));
    Window live = new Window(280, 0, 0, Shape.of(120, 100));
    Volume alone =
        first(
            denoise(ImageSource.of("live", mosaic.volume(0, 0, live), Scale.NONE))
                .withSettings(Settings.automatic()));
    Volume tiles =
        first(denoise(mosaic).withSettings(Settings.automatic()).withTile(new Shape(100, 100, 1)));
    assertTrue(Double.isFinite(tiles.sum()));
    double gain =
        agreement(alone, tiles.crop(live), BACKGROUND)
            - agreement(alone, cells.crop(live), BACKGROUND);
    assertTrue(gain > 6, gain + " dB");
  }

  @ParameterizedTest
  @CsvSource({"NaN, the background", "4095, the level of saturation"})
  void aTileWithNothingObservedIsConstant(double value, String words) {
    Volume cells = Images.volume(spots(Shape.of(200, 40), 1), 0, 0);
    MemoryImage mosaic =
        Images.of("mosaic", cells.shape(), (x, y, z) -> x < 100 ? value : cells.get(x, y, z));
    Request request =
        deconvolve(mosaic, psf(Shape.of(9, 9), 1))
            .withSettings(GIVEN.withLevels(GIVEN.levels(0).withSaturation(Limit.of(4095))))
            .withTile(new Shape(50, 40, 1));
    assertWarns(request, words);
    Volume blank = first(request).crop(new Window(0, 0, 0, Shape.of(30, 40)));
    double level = Double.isNaN(value) ? GIVEN.levels(0).background().value().orElseThrow() : value;
    assertEquals(level, blank.min());
    assertEquals(level, blank.max());
  }

  @Test
  void aBrightTileDoesNotLiftTheBackgroundOfADarkOne() {
    Random random = new Random(1);
    MemoryImage image =
        Images.of(
            "tissue",
            Shape.of(400, 100),
            (x, y, z) -> {
              double mean =
                  20
                      + Math.max(0, Math.min(1, (x - 150) / 50.0))
                          * (600 + 200 * Math.sin(x / 3.0) * Math.sin(y / 4.0));
              return Math.rint(mean + Math.sqrt(mean) * random.nextGaussian());
            });
    Volume result =
        first(denoise(image).withSettings(Settings.automatic()).withTile(new Shape(100, 100, 1)));
    assertEquals(20, result.crop(Window.whole(Shape.of(100, 100))).mean(), 2);
  }

  @Test
  void inpaintingInTilesKeepsEveryObservedVoxel() {
    MemoryImage image =
        Images.of(
            "ramp",
            Shape.of(300, 40),
            (x, y, z) -> x % 50 == 0 && y == 20 ? Double.NaN : 0.1 * x - 0.3 * y);
    Volume given = Images.volume(image, 0, 0);
    Volume result = first(new Request(Kind.INPAINT, List.of(Input.of(image))).withTile(TILE));
    assertArrayEquals(
        Volume.of(
                given.shape(),
                (x, y, z) -> (Float.isNaN(given.get(x, y, z)) ? result : given).get(x, y, z))
            .toArray(),
        result.toArray());
    assertEquals(0.1 * 150 - 0.3 * 20, result.get(150, 20, 0), 0.05);
  }

  @Test
  void tooLittleMemoryIsRefusedWithTheAmountAndTheWayOut() {
    Request request = deconvolve(spots(new Shape(60, 60, 30), 1), psf(new Shape(9, 9, 9), 1));
    Images.assertRefused(
        () -> new Outline(request, OptionalLong.of(100_000)), "spots", " MB", "even in tiles");
    MemoryImage terabyte =
        new MemoryImage("sheet", Layout.of(new Shape(10000, 10000, 2500)), Metadata.NONE);
    Images.assertRefused(() -> Job.run(denoise(terabyte), Listener.NONE), "sheet", " MB", "output");
  }

  @Test
  void automaticTilesHoldThePriorThatIsThenChosen() {
    Shape kernel = new Shape(7, 7, 7);
    Request request =
        deconvolve(spots(new Shape(300, 300, 4), 1), psf(kernel, 1))
            .withSettings(
                Settings.automatic().withLevels(GIVEN.levels(0)).withWeight(0.02).withAspect(1))
            .withOutput(folder.resolve("out.tif"));
    long budget = 30L << 20;
    Plan plan = new Outline(request, OptionalLong.of(budget)).plan(Monitor.NONE);
    Settings chosen = plan.calibration(0).stored();
    assertTrue(plan.tiling().count() > 1);
    assertTrue(
        Restorer.memoryNeeded(plan.tiling().context(), List.of(kernel), true, chosen) <= budget);
  }

  @Test
  void aTileThatLooksLikeACountIsAnnouncedBeforeTheWork() {
    Request request = deconvolve(spots(PLANE, 1), PSF);
    assertEquals(
        List.of(),
        warnings(new Outline(request.withTile(TILE), OptionalLong.empty()).plan(Monitor.NONE)));
    List<String> warnings =
        warnings(
            new Outline(request.withTile(new Shape(4, 4, 4)), OptionalLong.empty())
                .plan(Monitor.NONE));
    assertTrue(warnings.get(0).contains("not a count"), warnings.get(0));
  }

  @Test
  void runningOutOfMemoryStartsAgainWithSmallerTiles() {
    Listener tight =
        new Listener() {
          @Override
          public void iterated(Piece piece, Iterate iterate) {
            if (piece.tiling().isWhole()) {
              throw new OutOfMemoryError("that the test asked for");
            }
          }
        };
    Request request =
        denoise(new MemoryImage("", Layout.of(Shape.of(700, 700)), Metadata.NONE))
            .withSettings(GIVEN.withIterations(1));
    VolumeReport volume =
        Job.run(request.withOutput(folder.resolve("a.tif")), tight).report().volumes().get(0);
    assertTrue(volume.tiling().count() > 1);
    assertTrue(volume.outcome().warnings().get(0).contains("smaller tiles"));
    assertEquals(List.of("a.tif"), Images.names(folder));
  }

  @Test
  void narrowMarginsAreAnnounced() {
    Request request = denoise(spots(new Shape(60, 60, 60), 1)).withOutput(folder.resolve("a.tif"));
    Plan plan =
        new Outline(
                request,
                OptionalLong.of(
                    Restorer.memoryNeeded(
                        new Shape(26, 26, 26), List.of(Shape.of(1, 1)), true, GIVEN)))
            .plan(Monitor.NONE);
    assertTrue(warnings(plan).get(0).contains("seams may show"), warnings(plan)::toString);
  }

  @Test
  void aVolumeOfSeveralHeapsRunsWithNoExtraOption() throws IOException, InterruptedException {
    Shape shape = new Shape(400, 400, 20);
    Shape kernel = new Shape(7, 7, 7);
    assertTrue(Restorer.memoryNeeded(shape, List.of(kernel), false, GIVEN) > 3 * (64L << 20));
    Images.save(spots(shape, 1), folder.resolve("in.tif"));
    Images.save(psf(kernel, 1), folder.resolve("psf.tif"));
    String log =
        Processes.run(
            Processes.java(
                folder.resolve("log"),
                "-Xmx64m",
                "-verbose:class",
                SmallHeap.class.getName(),
                folder.toString()),
            0);
    assertFalse(
        log.matches("(?s).* (java\\.awt|javax\\.imageio|ij)\\..*"),
        "a plain TIFF needs no AWT, ImageIO or ImageJ");
    assertTrue(ImageFiles.info(folder.resolve("out.tif")).contains("\"tile\":"));
    try (ImageSource in = ImageFiles.open(folder.resolve("in.tif"));
        ImageSource out = ImageFiles.open(folder.resolve("out.tif"))) {
      assertTrue(agreement(Images.volume(in, 0, 0), Images.volume(out, 0, 0), BACKGROUND) > 5);
    }
  }

  /** Deconvolves the files of a folder. */
  static final class SmallHeap {
    public static void main(String[] folder) {
      Request request =
          deconvolve(
              ImageFiles.open(Path.of(folder[0], "in.tif")),
              ImageFiles.open(Path.of(folder[0], "psf.tif")));
      Job.run(
          request
              .withSettings(GIVEN.withIterations(3).withThreads(2))
              .withOutput(Path.of(folder[0], "out.tif")),
          Listener.NONE);
    }
  }

  private static List<String> warnings(Plan plan) {
    return Finding.warnings(plan.findings(0));
  }
}
