package org.resolvent.restore;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.core.BadInputException;
import org.resolvent.image.Volumes;
import org.resolvent.measurement.blur.PsfTaper;

class AwkwardInputTest {
  private static final Volume PSF = Pictures.psf(1.5, 1);
  private static final Volume TRUTH = Pictures.ridges(Shape.of(83, 67)).affine(400, 20);
  private static final Volume IMAGE = Pictures.photons(Pictures.blur(TRUTH, PSF, false), 1);
  private static final Volume CLEAN = Pictures.result(automatic(IMAGE));

  private static Restoration automatic(Volume image) {
    return Pictures.restore(Pictures.observe(image, PSF), Settings.automatic());
  }

  @Test
  void nanAndInfiniteVoxelsAreUnobservedAndCounted() {
    Volume image = IMAGE.copy();
    image.set(10, 10, 0, Float.NaN);
    image.set(40, 3, 0, Float.NEGATIVE_INFINITY);
    Restoration restoration = automatic(image);
    assertEquals(
        List.of("2 NaN or infinite voxels of the image counted as unobserved."),
        restoration.warnings());
    assertEquals(0, Pictures.relativeError(Pictures.result(restoration), CLEAN), 0.03);
  }

  @Test
  void aHotPixelLeavesNoTrace() {
    Volume image = IMAGE.copy();
    image.set(30, 30, 0, 3000);
    Restoration restoration = automatic(image);
    assertEquals(
        List.of(
            "1 hot or dead voxel of the image, or others too sharp for the PSF, counted as unobserved."),
        restoration.warnings());
    assertArrayEquals(CLEAN.toArray(), Pictures.result(restoration).toArray(), 30);
  }

  @Test
  void saturatedVoxelsAreEstimatedFromTheirSurroundings() {
    Volume clipped = IMAGE.copy().replace(value -> Math.min(value, 150));
    Restoration restoration = automatic(clipped);
    assertEquals(Limit.of(150), restoration.resolved().levels(0).saturation());
    Settings trusting =
        Settings.automatic().withLevels(Levels.automatic().withSaturation(Limit.NONE));
    Volume naive = Pictures.result(Pictures.restore(Pictures.observe(clipped, PSF), trusting));
    assertTrue(
        Pictures.relativeError(Pictures.result(restoration), TRUTH)
            < 0.8 * Pictures.relativeError(naive, TRUTH));
    assertEquals(Limit.NONE, automatic(IMAGE).resolved().levels(0).saturation());
  }

  @ParameterizedTest
  @ValueSource(floats = {0, 7, -3, 1e20f})
  void aConstantImageStaysConstant(float level) {
    Volume image = new Volume(new Shape(20, 17, 3)).fill(level);
    for (NoiseModel noise : NoiseModel.values()) {
      Settings settings = Settings.automatic().withLevels(Levels.automatic().withNoise(noise));
      Volume result = Pictures.result(Pictures.restore(Pictures.observe(image, PSF), settings));
      assertArrayEquals(
          image.toArray(), result.toArray(), 1e-3f * Math.max(1, Math.abs(level)), noise.name());
    }
  }

  @Test
  void aSaturatedBlockWithSteepEdgesIsFound() {
    Volume image =
        Volume.of(
            IMAGE.shape(), (x, y, z) -> x / 10 == 3 && y / 10 == 2 ? 4095 : IMAGE.get(x, y, z));
    assertEquals(Limit.of(4095), automatic(image).resolved().levels(0).saturation());
  }

  @Test
  void aDimRimLeavesNoBrightLine() {
    Volume rimmed =
        Volume.of(
            IMAGE.shape(),
            (x, y, z) -> Math.min(Math.min(x, 82 - x), Math.min(y, 66 - y)) < 2 ? 600 : 1000);
    Restoration restoration = automatic(Pictures.photons(rimmed, 4));
    assertEquals(
        List.of("584 dim border voxels of the image counted as unobserved."),
        restoration.warnings());
    assertEquals(1000, Pictures.result(restoration).max(), 30);
  }

  @ParameterizedTest
  @CsvSource({"0,14", "0,500", "2,14", "2,500"})
  void aSceneWithoutDetailComesOutSmoothWheneverTheRunStops(double slope, int iterations) {
    Volume truth = Volume.of(new Shape(48, 40, 12), (x, y, z) -> 100 + slope * x);
    Observation noisy = Pictures.observe(Pictures.withNoise(truth, 8, 5));
    Volume result =
        Pictures.result(Pictures.restore(noisy, Settings.automatic().withIterations(iterations)));
    assertEquals(0, Pictures.relativeError(result, truth), iterations < 100 ? 0.05 : 0.01);
  }

  @Test
  void aNegligibleWeightReturnsTheImage() {
    Settings settings =
        Settings.automatic()
            .withLevels(Levels.gaussian(1).withBackground(Limit.NONE))
            .withRegularizer(Regularizer.TV)
            .withWeight(1e-9);
    assertArrayEquals(
        IMAGE.toArray(),
        Pictures.result(Pictures.restore(Pictures.observe(IMAGE), settings)).toArray(),
        1e-2f);
  }

  @Test
  void anImageBelowItsBackgroundConverges() {
    Settings settings =
        Settings.automatic()
            .withLevels(Levels.poisson(1, -0.5).withBackground(Limit.of(0.25)))
            .withRegularizer(Regularizer.ROUGHNESS)
            .withWeight(0.1);
    Restoration restoration =
        Pictures.restore(Pictures.observe(new Volume(Shape.of(40, 30))), settings);
    assertTrue(restoration.converged());
    assertEquals(0.25, Pictures.result(restoration).max(), 1e-3);
  }

  @Test
  void negativeCountsGiveAFiniteResult() {
    Settings settings = Settings.automatic().withLevels(Levels.poisson(1, 0));
    Volume result =
        Pictures.result(
            Pictures.restore(Pictures.observe(IMAGE.copy().affine(1, -25), PSF), settings));
    assertEquals(0, Pictures.relativeError(result, TRUTH.copy().affine(1, -25)), 0.25);
  }

  @ParameterizedTest
  @CsvSource({"1,1,1", "31,1,1", "1,29,1", "1,1,23", "2,2,2", "13,1,7"})
  void thinAndTinyImagesWork(int width, int height, int depth) {
    Volume image =
        Pictures.photons(Pictures.ridges(new Shape(width, height, depth)).affine(100, 50), 2);
    Volume result =
        Pictures.result(
            Pictures.restore(Pictures.observe(image, Pictures.psf(1, 3)), Settings.automatic()));
    assertEquals(image.mean(), result.mean(), 0.3 * image.mean());
  }

  @Test
  void aBrightObjectOnTheBorderDoesNotReachTheFarSide() {
    Volume scene =
        Volume.of(
            Shape.of(64, 48),
            (x, y, z) -> 20 + 5000 * Math.exp(-(x * x + Math.pow(y - 24, 2)) / 60));
    Volume result =
        Pictures.result(automatic(Pictures.photons(Pictures.blur(scene, PSF, false), 3)));
    assertEquals(20, result.crop(new Window(56, 0, 0, Shape.of(8, 48))).max(), 8);
  }

  @Test
  void anEvenPsfShiftsNothing() {
    Volume even =
        Volume.of(Shape.of(10, 10), (x, y, z) -> x * y == 0 ? 0 : PSF.get(x - 1, y - 1, 0));
    Volume result =
        Pictures.result(Pictures.restore(Pictures.observe(IMAGE, even), Settings.automatic()));
    assertEquals(0, Pictures.relativeError(result, CLEAN), 0.04);
  }

  @Test
  void aWidefieldPsfThatStopsShortIsTaperedWithItsLightKept() {
    Volume cone =
        Volume.of(
            new Shape(41, 41, 17),
            (x, y, z) -> {
              double width = 1 + 0.4 * Math.pow(z - 8, 2);
              return Math.exp(-(Math.pow(x - 20, 2) + Math.pow(y - 20, 2)) / (2 * width)) / width;
            });
    cone.affine(1 / cone.sum(), 0);
    assertTrue(PsfTaper.isShort(cone, new Shape(50, 50, 30)));
    assertFalse(PsfTaper.isShort(cone, new Shape(50, 50, 9)));
    assertFalse(PsfTaper.isShort(new Volume(new Shape(9, 9, 9)).fill(1), new Shape(50, 50, 30)));
    Volume tapered = PsfTaper.apply(cone);
    assertEquals(cone.max(), tapered.get(20, 20, tapered.shape().depth() / 2), 0.01 * cone.max());
    assertTrue(tapered.get(20, 20, 0) < 0.1 * cone.get(20, 20, 0));
  }

  @Test
  void refusalsNameTheirCause() {
    assertRefused(
        "no light",
        () ->
            Pictures.restore(
                Pictures.observe(IMAGE, new Volume(Shape.of(3, 3))), Settings.automatic()));
    assertRefused(
        "NaN",
        () ->
            Pictures.restore(
                Pictures.observe(IMAGE, new Volume(Shape.of(3, 3)).fill(Float.NaN)),
                Settings.automatic()));
    assertRefused("83×67, not 9×9", () -> Pictures.observe(IMAGE).withMask(Volumes.toImage(PSF)));
    assertRefused(
        "83×67, not 9×9",
        () ->
            Resolvent.fuse(
                List.of(Pictures.observe(IMAGE), Pictures.observe(PSF)), Settings.automatic()));
    assertRefused(
        "No voxel",
        () ->
            Pictures.restore(
                Pictures.observe(IMAGE).withMask(Volumes.toImage(new Volume(IMAGE.shape()))),
                Settings.automatic()));
    Settings unbounded =
        Settings.automatic().withLevels(Levels.automatic().withBackground(Limit.NONE));
    assertRefused(
        "background",
        () ->
            Pictures.restore(
                Pictures.observe(IMAGE), unbounded.withRegularizer(Regularizer.ROUGHNESS)));
    assertRefused("weight", () -> Settings.automatic().withWeight(-1));
  }

  private static void assertRefused(String cause, Runnable work) {
    String message = assertThrows(BadInputException.class, work::run).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @ParameterizedTest
  @CsvSource({"60,1,1", "1,60,1", "1,1,60"})
  void aLineAlongAnyAxisIsDenoised(int width, int height, int depth) {
    Volume truth =
        Volume.of(
            new Shape(width, height, depth), (x, y, z) -> 30 + 20 * Math.sin((x + y + z) / 6.0));
    Volume noisy = Pictures.photons(truth, 1);
    Settings guided = Settings.automatic().withRegularizer(Regularizer.GUIDED);
    assertTrue(
        Pictures.relativeError(
                Pictures.result(Pictures.restore(Pictures.observe(noisy), guided)), truth)
            < Pictures.relativeError(noisy, truth));
  }
}
