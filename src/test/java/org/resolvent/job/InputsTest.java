package org.resolvent.job;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resolvent.io.Images.agreement;
import static org.resolvent.io.Images.assertRefused;
import static org.resolvent.job.Scenes.BACKGROUND;
import static org.resolvent.job.Scenes.GIVEN;
import static org.resolvent.job.Scenes.assertWarns;
import static org.resolvent.job.Scenes.calibrated;
import static org.resolvent.job.Scenes.deconvolve;
import static org.resolvent.job.Scenes.denoise;
import static org.resolvent.job.Scenes.first;
import static org.resolvent.job.Scenes.map;
import static org.resolvent.job.Scenes.psf;
import static org.resolvent.job.Scenes.restore;
import static org.resolvent.job.Scenes.spots;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.image.Volumes;
import org.resolvent.io.ColourTable;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Images;
import org.resolvent.io.Layout;
import org.resolvent.io.MemoryImage;
import org.resolvent.io.Metadata;
import org.resolvent.io.Scale;
import org.resolvent.job.request.Input;
import org.resolvent.job.request.Kind;
import org.resolvent.job.request.Position;
import org.resolvent.job.request.Request;
import org.resolvent.restore.Resolvent;
import org.resolvent.restore.Settings;

/** The images, selections and masks that users bring. */
class InputsTest {
  private static final Shape PLANE = Shape.of(41, 37);
  private static final Shape STACK = new Shape(23, 19, 7);
  private static final MemoryImage PSF = psf(Shape.of(13, 13), 1.5);

  @ParameterizedTest
  @ValueSource(doubles = {0x1p-30, 0x1p20})
  void theAutomaticResultScalesWithTheIntensities(double factor) {
    MemoryImage image = map(spots(Shape.of(64, 64), 1), value -> 0.37 * value);
    Volume plain = first(deconvolve(image, PSF).withSettings(Settings.automatic()));
    Volume scaled =
        first(
            deconvolve(map(image, value -> factor * value), PSF)
                .withSettings(Settings.automatic()));
    assertTrue(agreement(plain, scaled.affine(1 / factor, 0), 0) > 50);
  }

  @Test
  void eachChannelAndFrameIsRestoredAloneWithItsOwnPsf() {
    Layout layout = new Layout(STACK, 2, 3);
    List<String> labels = IntStream.range(0, layout.planes()).mapToObj(i -> "plane " + i).toList();
    Metadata metadata =
        new Metadata(
            Scale.of(0.1, 0.1, 0.3, "µm"), ColourTable.rgb().subList(1, 3), labels, "color");
    MemoryImage image = spots("cells", layout, metadata, 1);
    MemoryImage[] psfs = {psf(new Shape(9, 9, 9), 1), psf(new Shape(9, 9, 9), 1.3)};
    MemoryImage result = restore(deconvolve(image, psfs));
    assertEquals(metadata, result.metadata());
    for (int volume = 0; volume < 6; volume++) {
      int channel = volume % 2;
      Volume alone =
          Volumes.read(
              Resolvent.deconvolve(
                      image.volume(channel, volume / 2), psfs[channel].volume(0, 0), GIVEN)
                  .image());
      assertArrayEquals(alone.toArray(), Images.volume(result, channel, volume / 2).toArray());
      assertEquals(1, alone.mean() / Images.volume(image, channel, volume / 2).mean(), 0.05);
    }
    MemoryImage both =
        Images.of(
            "psf",
            new Layout(new Shape(9, 9, 9), 2, 1),
            Metadata.NONE,
            (x, y, z, c, t) -> psfs[c].plane(0, z, 0)[9 * y + x]);
    Images.assertSameVoxels(result, restore(deconvolve(image, both)));
    MemoryImage one = restore(deconvolve(image, psfs).withOnly(new Position(1, 2)));
    assertArrayEquals(Images.volume(result, 1, 2).toArray(), Images.volume(one, 0, 0).toArray());
    assertRefused(() -> restore(deconvolve(image, both, psfs[0])), "3 PSF channels", "2 channels");
  }

  @Test
  void aTimeSeriesHasOneSettingEvenIfItStartsBlack() {
    MemoryImage series = spots("series", new Layout(Shape.of(64, 64), 1, 4), Metadata.NONE, 1);
    Arrays.fill(series.plane(0, 0, 0), 0);
    JobOutput result = Job.run(denoise(series).withSettings(Settings.automatic()), Listener.NONE);
    List<Settings> used =
        result.report().volumes().stream().map(volume -> volume.outcome().resolved()).toList();
    assertEquals(
        1,
        used.stream()
            .map(
                settings ->
                    List.of(
                        settings.weight(), settings.levels(0).gain(), settings.levels(0).sigma()))
            .distinct()
            .count());
    Volume alone =
        first(denoise(series).withSettings(Settings.automatic()).withOnly(new Position(0, 2)));
    assertTrue(
        agreement(alone, Images.volume(result.image().orElseThrow(), 0, 2), BACKGROUND) > 20);
  }

  @Test
  void anIntervalOffTheOriginKeepsItsValuesAndItsPlace() {
    MemoryImage image = spots(PLANE, 1);
    MemoryImage moved =
        restore(
            deconvolve(
                ImageSource.of("moved", Views.translate(image.volume(0, 0), -7, 100), Scale.NONE),
                PSF));
    Images.assertSameVoxels(restore(deconvolve(image, PSF)), moved);
    assertEquals(
        List.of(7.0, -100.0),
        List.of(moved.metadata().scale().xOrigin(), moved.metadata().scale().yOrigin()));
  }

  @Test
  void nanAndInfinityAreUnobservedAndCounted() {
    MemoryImage image = spots(PLANE, 1);
    MemoryImage mask = Images.of("mask", PLANE, (x, y, z) -> y == 5 && x < 3 ? 0 : 1);
    Volume masked =
        first(
            new Request(Kind.DECONVOLVE, List.of(Input.of(image).withPsf(PSF).withMask(mask)))
                .withSettings(GIVEN));
    System.arraycopy(
        new float[] {Float.NaN, Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY},
        0,
        image.plane(0, 0, 0),
        5 * 41,
        3);
    assertWarns(deconvolve(image, PSF), "3 NaN or infinite");
    assertTrue(agreement(masked, first(deconvolve(image, PSF)), BACKGROUND) > 80);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 7, -3})
  void aConstantImageStaysConstantWholeOrInTiles(double level) {
    Request request =
        deconvolve(Images.of("flat", PLANE, (x, y, z) -> level), PSF)
            .withSettings(Settings.automatic());
    for (Request variant : List.of(request, request.withTile(new Shape(20, 20, 1)))) {
      Volume result = first(variant);
      assertEquals(level, result.min(), 0.05);
      assertEquals(level, result.max(), 0.05);
      assertTrue(Double.isFinite(result.sum()));
    }
  }

  @Test
  void anObjectCutByTheBorderDoesNotReachTheFarSide() {
    MemoryImage image =
        Images.of(
            "cut",
            PLANE,
            (x, y, z) -> 2 * BACKGROUND + 5000 * Math.exp(-(x * x + Math.pow(y - 18, 2)) / 30));
    Volume far =
        first(deconvolve(image, PSF).withSettings(GIVEN.withIterations(200)))
            .crop(new Window(30, 0, 0, Shape.of(11, 37)));
    assertEquals(2 * BACKGROUND, far.min(), 4);
    assertEquals(2 * BACKGROUND, far.max(), 4);
  }

  @Test
  void aRegionIsRestoredInItsContextAndKeepsItsOrigin() {
    Request request =
        deconvolve(calibrated(Shape.of(120, 90), 0.1, "µm"), PSF)
            .withSettings(GIVEN.withIterations(300).withTolerance(1e-4));
    Window region = new Window(50, 3, 0, Shape.of(25, 30));
    MemoryImage part = restore(request.withRegion(region));
    assertTrue(agreement(first(request).crop(region), Images.volume(part, 0, 0), BACKGROUND) > 40);
    assertEquals(new Scale(0.1, 0.1, 0.1 * 3, "µm", -50, -3, 0, 0, "sec"), part.metadata().scale());
  }

  @Test
  void whatDoesNotMatchIsRefusedWithBothSizes() {
    Input first = Input.of(calibrated(PLANE, 0.1, "µm"));
    Function<ImageSource, Request> fuse =
        other -> new Request(Kind.FUSE, List.of(first, Input.of(other))).withSettings(GIVEN);
    assertRefused(() -> restore(fuse.apply(spots(Shape.of(40, 37), 1))), "40×37", "41×37");
    assertRefused(() -> restore(fuse.apply(calibrated(PLANE, 200, "nm"))), "0.2×0.2", "0.1×0.1");
    assertRefused(
        () -> restore(new Request(Kind.DENOISE, List.of(first.withMask(spots(STACK, 1))))),
        "mask",
        "23×19×7",
        "41×37");
    assertEquals(PLANE, first(fuse.apply(calibrated(PLANE, 100, "nm"))).shape());
  }

  @Test
  void aMaskOfOnePlaneServesAWholeHyperstack() {
    MemoryImage image = spots("cells", new Layout(STACK, 2, 2), Metadata.NONE, 1);
    for (int plane = 0; plane < 28; plane++) {
      image.plane(plane % 2, plane / 4, plane / 2 % 2)[5 * 23 + 4] = 1e6f;
    }
    MemoryImage mask = Images.of("mask", Shape.of(23, 19), (x, y, z) -> x == 4 && y == 5 ? 0 : 255);
    MemoryImage result =
        restore(new Request(Kind.INPAINT, List.of(Input.of(image).withMask(mask))));
    for (int volume = 0; volume < 4; volume++) {
      Volume given = Images.volume(image, volume % 2, volume / 2);
      Volume filled = Images.volume(result, volume % 2, volume / 2);
      assertTrue(filled.max() < 2000);
      assertArrayEquals(
          Volume.of(STACK, (x, y, z) -> (x == 4 && y == 5 ? filled : given).get(x, y, z)).toArray(),
          filled.toArray());
    }
  }
}
