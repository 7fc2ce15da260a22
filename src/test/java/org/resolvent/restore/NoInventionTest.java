package org.resolvent.restore;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.image.Volumes;
import org.resolvent.psf.Optics;
import org.resolvent.psf.Psfs;
import org.resolvent.psf.VoxelSize;

/** The automatic mode adds neither structure nor light, and says when a result looks wrong. */
class NoInventionTest {
  private static final Volume PSF = Pictures.psf(1.5, 1);
  private static final Volume SCENE = Pictures.ridges(Shape.of(96, 96)).affine(400, 15);
  private static final Volume IMAGE = Pictures.record(SCENE, PSF, 1);

  private static final Restoration CLEAN = Pictures.automatic(IMAGE, PSF);

  private static Volume sparse() {
    return Pictures.record(
        Pictures.points(Shape.of(96, 96), 32, (x, y) -> 5000).affine(1, 15), PSF, 9);
  }

  private static Volume inPhotons(Restoration restoration) {
    return Pictures.result(restoration).affine(0.5, -50);
  }

  @ParameterizedTest
  @ValueSource(floats = {4095, Float.MAX_VALUE})
  void aBeadDoesNotDecideForTheRest(float top) {
    Volume scene = SCENE.copy();
    scene.set(84, 12, 0, 150_000);
    Volume image = Pictures.record(scene, PSF, 1).replace(value -> Math.min(value, top));
    Window away = new Window(0, 30, 0, Shape.of(96, 66));
    double clean = Pictures.relativeError(inPhotons(CLEAN).crop(away), SCENE.crop(away));
    assertTrue(
        Pictures.relativeError(
                inPhotons(Pictures.automatic(image, PSF)).crop(away), SCENE.crop(away))
            < 1.2 * clean);
  }

  @ParameterizedTest
  @CsvSource({"24,1,1", "24,1,2", "32,1,3", "24,4,4", "24,5,5"})
  void smallAndThinImagesAreImproved(int side, int planes, long seed) {
    Volume psf = Pictures.psf(1.5, planes > 1 ? 9 : 1);
    Volume scene = Pictures.ridges(new Shape(side, side, planes)).affine(400, 15);
    Volume image = Pictures.record(scene, psf, seed);
    assertTrue(
        Pictures.relativeError(inPhotons(Pictures.automatic(image, psf)), scene)
            < 0.6 * Pictures.relativeError(image.affine(0.5, -50), scene));
  }

  @Test
  void spotsKeepTheirLightAndTheBackgroundStaysCalm() {
    Volume scene =
        Pictures.points(Shape.of(144, 144), 24, (x, y) -> y > 96 ? 0 : x < 24 ? 50_000 : 400)
            .affine(1, 15);
    Volume image = Pictures.record(scene, PSF, 2);
    Volume result = inPhotons(Pictures.automatic(image, PSF)).affine(1, -15);
    image.affine(0.5, -65);
    for (Window spots :
        List.of(new Window(0, 0, 0, Shape.of(24, 96)), new Window(48, 0, 0, Shape.of(96, 96)))) {
      assertEquals(1, result.crop(spots).sum() / image.crop(spots).sum(), 0.05);
    }
    Window empty = new Window(0, 104, 0, Shape.of(144, 40));
    assertEquals(image.crop(empty).mean(), result.crop(empty).mean(), 0.2);
    assertTrue(
        Pictures.deviation(result.crop(empty)) < 0.3 * Pictures.deviation(image.crop(empty)));
  }

  @Test
  void aLoneBeadKeepsItsLightInWidefield() {
    Volume psf =
        Volumes.read(
            Psfs.ofSize(
                Optics.of(1.3, 520), VoxelSize.nanometres(100, 250), new Shape(49, 49, 23)));
    double light = 2e5 / psf.sum();
    Volume image =
        Pictures.photons(
            psf.crop(new Window(12, 12, 5, new Shape(24, 24, 12))).affine(light, 5), 3);
    assertEquals(2e5, Pictures.result(Pictures.automatic(image, psf)).affine(1, -5).sum(), 2e4);
  }

  /** The curvature of a Gaussian texture has a kurtosis of 3. */
  @Test
  void textureGetsNoFacets() {
    Volume noise = Pictures.withNoise(new Volume(Shape.of(160, 160)), 1, 4);
    Volume texture = Pictures.blur(Pictures.blur(noise, Pictures.psf(2, 1), true), PSF, true);
    Observation observation =
        Pictures.observe(
            Pictures.record(texture.affine(8 / Pictures.deviation(texture), 35), PSF, 5), PSF);
    assertTrue(kurtosis(Pictures.restore(observation, Settings.automatic())) < 3.7);
    assertTrue(
        kurtosis(
                Pictures.restore(
                    observation, Settings.automatic().withRegularizer(Regularizer.STEERED)))
            > 4);
  }

  private static double kurtosis(Restoration restoration) {
    Volume x = Pictures.result(restoration);
    Volume bends =
        Volume.of(
            Shape.of(130, 130),
            (i, j, k) ->
                x.get(i + 14, j + 15, 0)
                    + x.get(i + 16, j + 15, 0)
                    + x.get(i + 15, j + 14, 0)
                    + x.get(i + 15, j + 16, 0)
                    - 4 * x.get(i + 15, j + 15, 0));
    return bends.copy().replace(bend -> Math.pow(bend, 4)).mean()
        / Math.pow(Pictures.deviation(bends), 4);
  }

  @Test
  void theRimOfADimImageIsAsCalmAsItsMiddle() {
    Volume scene =
        Volume.of(Shape.of(128, 128), (x, y, z) -> 5 + 2 * Math.sin(x / 15.0) * Math.sin(y / 19.0));
    Volume error =
        Field.of(
                Pictures.result(
                    Pictures.restore(
                        Pictures.observe(Pictures.photons(scene, 6)), Settings.automatic())))
            .add(-1, Field.of(scene))
            .component(0)
            .replace(miss -> miss * miss);
    double rim =
        (error.sum() - error.crop(Window.centred(Shape.of(126, 126), scene.shape())).sum())
            / (4 * 127);
    assertTrue(rim < 4 * error.crop(Window.centred(Shape.of(96, 96), scene.shape())).mean());
  }

  /**
   * Widefield optics pass nothing in a cone of frequencies, where only the prior holds noise back.
   */
  @Test
  void runningLongerLosesLittleInWidefield() {
    Volume psf =
        Volumes.read(
            Psfs.ofSize(
                Optics.of(1.3, 520), VoxelSize.nanometres(100, 250), new Shape(17, 17, 19)));
    psf.affine(1 / psf.sum(), 0);
    Volume scene =
        Volume.of(
            new Shape(40, 40, 10),
            (x, y, z) -> {
              double across = Math.sin(0.16 * x + 1.5 * Math.sin(0.08 * y));
              double above = z - 4.5 - 2 * Math.sin(0.1 * y + 0.07 * x);
              return 15 + 3000 * Math.exp(-25 * across * across - above * above);
            });
    Observation observation = Pictures.observe(Pictures.record(scene, psf, 1), psf);
    Restoration automatic = Pictures.restore(observation, Settings.automatic());
    Restoration longer =
        Pictures.restore(observation, automatic.resolved().withIterations(400).withTolerance(0));
    double loss =
        20
            * Math.log10(
                Pictures.relativeError(inPhotons(longer), scene)
                    / Pictures.relativeError(inPhotons(automatic), scene));
    assertTrue(loss < 0.4, loss + " dB");
  }

  @Test
  void noiseSharedBetweenPixelsIsNotTakenForTexture() {
    Volume scene =
        Volume.of(
            Shape.of(128, 128), (x, y, z) -> 500 + 100 * Math.sin(x / 9.0) * Math.sin(y / 11.0));
    Volume noise =
        Pictures.blur(
            Pictures.withNoise(new Volume(scene.shape()), 80, 7), Pictures.psf(0.6, 1), true);
    Volume image = Field.of(scene.copy()).add(1, Field.of(noise)).component(0);
    Restoration restoration = Pictures.restore(Pictures.observe(image), Settings.automatic());
    assertTrue(
        Pictures.relativeError(Pictures.result(restoration), scene)
            < 0.35 * Pictures.relativeError(image, scene));
  }

  @Test
  void aGoodResultHasPlainFiguresAndNoWarning() {
    assertEquals(List.of(), CLEAN.warnings());
    assertEquals(1, CLEAN.figures().residual(), 0.15);
    assertEquals(1, CLEAN.figures().light(), 0.01);
    assertTrue(Pictures.automatic(sparse(), PSF).figures().grain() < 0.5);
  }

  @Test
  void theFiguresFollowTheirDefinitions() {
    Restoration restoration =
        Pictures.restore(
            Pictures.observe(IMAGE),
            Settings.automatic()
                .withLevels(Levels.gaussian(7).withBackground(Limit.of(200)))
                .withRegularizer(Regularizer.TV)
                .withWeight(0.1));
    Volume residual =
        Field.of(IMAGE.copy()).add(-1, Field.of(Pictures.result(restoration))).component(0);
    Volume blocks =
        Volume.of(
            Shape.of(32, 32),
            (x, y, z) ->
                IntStream.range(0, 9)
                    .mapToDouble(n -> residual.get(3 * x + n % 3, 3 * y + n / 3, 0))
                    .sum());
    assertEquals(
        Math.max(Field.of(residual).norm(), Field.of(blocks).norm()) / 96 / 7,
        restoration.figures().residual(),
        1e-3);
    assertEquals(
        1 - residual.sum() / IMAGE.copy().replace(value -> Math.abs(value - 200)).sum(),
        restoration.figures().light(),
        1e-4);
  }

  @Test
  void aPsfThatIsTooWideIsSaid() {
    Volume scene = Pictures.points(Shape.of(96, 96), 12, (x, y) -> 5000).affine(1, 15);
    assertTrue(
        Pictures.warns(
            Pictures.automatic(
                Pictures.record(scene, Pictures.psf(1.2, 1), 8), Pictures.psf(1.8, 1)),
            "a PSF that does not suit"));
  }

  @Test
  void amplifiedNoiseIsSaid() {
    Settings weak =
        Settings.automatic()
            .withLevels(Levels.automatic().withBackground(Limit.NONE))
            .withRegularizer(Regularizer.TIKHONOV)
            .withWeight(1e-6);
    Restoration restoration = Pictures.restore(Pictures.observe(sparse(), PSF), weak);
    assertTrue(restoration.figures().grain() > 1);
    assertTrue(Pictures.warns(restoration, "as grainy"));
  }

  @Test
  void anUnfinishedRunIsSaidUnlessItsLengthWasFixed() {
    Settings brief = CLEAN.resolved().withIterations(3);
    assertTrue(
        Pictures.warns(Pictures.restore(Pictures.observe(IMAGE, PSF), brief), "still changing"));
    assertFalse(
        Pictures.warns(
            Pictures.restore(Pictures.observe(IMAGE, PSF), brief.withTolerance(0)),
            "still changing"));
  }
}
