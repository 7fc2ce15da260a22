package org.resolvent.restore;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;

/** Flaws of the recording are found, said and taken out, and what only resembles them is left. */
class RepairsTest {
  private static final Volume PSF = Pictures.psf(1.4, 1);
  private static final Volume SCENE = Pictures.ridges(Shape.of(80, 72)).affine(300, 15);
  private static final Volume IMAGE = Pictures.record(SCENE, PSF, 1);

  private static double error(Restoration restoration, Volume scene, Window where) {
    return Pictures.relativeError(
        Pictures.result(restoration).affine(0.5, -50).crop(where), scene.crop(where));
  }

  private static Volume zeroWhere(Volume image, IntBinaryOperator sign) {
    return Volume.of(
        image.shape(), (x, y, z) -> sign.applyAsInt(x, z) < 0 ? 0 : image.get(x, y, z));
  }

  @Test
  void paddingMakesNoStripesAndComesBackAsItWas() {
    Volume padded = zeroWhere(IMAGE, (x, z) -> x - 9);
    Window measured = new Window(9, 0, 0, Shape.of(71, 72));
    Restoration repaired = Pictures.automatic(padded, PSF);
    double clean = error(Pictures.automatic(IMAGE, PSF), SCENE, measured);
    assertTrue(error(repaired, SCENE, measured) < 1.25 * clean);
    assertTrue(Pictures.warns(repaired, "skip_padding=no"));
    assertEquals(0, Pictures.result(repaired).crop(Window.whole(Shape.of(9, 72))).max());

    Restoration asData =
        Pictures.restore(
            Pictures.observe(padded, PSF), Settings.automatic().withSkipPadding(Toggle.NO));
    assertFalse(Pictures.warns(asData, "padding"));
    assertTrue(error(asData, SCENE, measured) > 1.5 * clean);
  }

  @Test
  void emptyLastPlanesLeaveNoSheet() {
    Volume psf = Pictures.psf(1.4, 9);
    Volume scene = Pictures.ridges(new Shape(32, 32, 12)).affine(300, 15);
    Volume image = Pictures.record(scene, psf, 2);
    Window lastMeasured = new Window(0, 0, 7, Shape.of(32, 32));
    Restoration repaired = Pictures.automatic(zeroWhere(image, (x, z) -> 7 - z), psf);
    Restoration cut = Pictures.automatic(image.crop(Window.whole(new Shape(32, 32, 8))), psf);
    assertTrue(error(repaired, scene, lastMeasured) < 1.3 * error(cut, scene, lastMeasured));
  }

  @Test
  void photonCountsOfZeroAreData() {
    Volume counts =
        Pictures.photons(
            Pictures.blur(Pictures.ridges(Shape.of(96, 96)).affine(1.5, 0.02), PSF, false), 3);
    Restoration restoration = Pictures.automatic(counts, PSF);
    assertEquals(List.of(), restoration.warnings());
    assertEquals(1, Pictures.result(restoration).sum() / counts.sum(), 0.04);
  }

  @Test
  void viewsThatOverlapInPartFuseFlat() {
    Volume flat = new Volume(Shape.of(56, 48)).fill(200);
    Volume fused =
        Pictures.result(
            Resolvent.fuse(
                List.of(
                    Pictures.observe(
                        zeroWhere(Pictures.record(flat, PSF, 4), (x, z) -> 35 - x), PSF),
                    Pictures.observe(
                        zeroWhere(Pictures.record(flat, PSF, 5), (x, z) -> x - 20), PSF)),
                Settings.automatic()));
    for (int x = 0; x < 56; x++) {
      assertEquals(500, fused.crop(new Window(x, 0, 0, Shape.of(1, 48))).mean(), 15, "column " + x);
    }
  }

  @Test
  void flickerIsDividedOut() {
    Volume psf = Pictures.psf(1.8, 9);
    Volume scene = Pictures.ridges(new Shape(32, 32, 20)).affine(1000, 2000);
    double[] exposures = new Random(6).doubles(20, 0.94, 1.06).toArray();
    Volume light = Pictures.blur(scene, psf, false);
    Volume image =
        Pictures.photons(
                Volume.of(light.shape(), (x, y, z) -> exposures[z] * light.get(x, y, z)), 7)
            .affine(2, 100);
    Window whole = Window.whole(scene.shape());
    Restoration repaired = Pictures.automatic(image, psf);
    Restoration kept =
        Pictures.restore(
            Pictures.observe(image, psf), Settings.automatic().withFixFlicker(Toggle.NO));
    assertTrue(Pictures.warns(repaired, "fix_flicker=no"));
    assertFalse(Pictures.warns(kept, "exposure"));
    assertEquals(0, error(repaired, scene, whole) / error(kept, scene, whole), 0.7);
  }

  @Test
  void layersOfTheSpecimenAreNoFlicker() {
    Volume psf = Pictures.psf(1.8, 9);
    Volume layers = Volume.of(new Shape(32, 32, 20), (x, y, z) -> z == 6 || z == 13 ? 3000 : 200);
    assertFalse(
        Pictures.warns(Pictures.automatic(Pictures.record(layers, psf, 8), psf), "exposure"));
  }

  @Test
  void aSlopingBackgroundGetsNeitherMoatsNorGrain() {
    Shape shape = Shape.of(128, 128);
    Volume haze = Volume.of(shape, (x, y, z) -> 40 + 0.8 * x + 30 * Math.sin(y / 50.0));
    Volume objects =
        Pictures.blur(Pictures.points(shape, 42, (x, y) -> 20_000), Pictures.psf(1, 1), false);
    Restoration restoration =
        Pictures.automatic(
            Pictures.record(Field.of(objects).add(1, Field.of(haze)).component(0), PSF, 9), PSF);
    Volume result = Pictures.result(restoration).affine(0.5, -50);
    assertTrue(Pictures.warns(restoration, "follow_background=no"));
    assertTrue(Volume.of(shape, (x, y, z) -> result.get(x, y, z) / haze.get(x, y, z)).min() > 0.85);
    Volume between =
        Field.of(result)
            .add(-1, Field.of(haze))
            .component(0)
            .crop(new Window(0, 32, 0, Shape.of(128, 20)));
    assertTrue(Pictures.deviation(between) < 0.3 * Math.sqrt(haze.mean()));
  }

  @Test
  void aBleachedImageKeepsItsLightUnderTheFirstOnesSettings() {
    Settings first =
        Pictures.automatic(Pictures.record(SCENE.copy().affine(1, 100), PSF, 10), PSF).resolved();
    Volume bleached = Pictures.record(SCENE.copy().affine(0.15, 15), PSF, 11);
    Restoration followed = Pictures.restore(Pictures.observe(bleached, PSF), first);
    assertEquals(1, (Pictures.result(followed).mean() - 100) / (bleached.mean() - 100), 0.02);

    Restoration fixed =
        Pictures.restore(Pictures.observe(bleached, PSF), first.withFollowBackground(Toggle.NO));
    assertTrue(fixed.figures().light() > 1.5);
    assertTrue(Pictures.warns(fixed, "more light"));
  }

  @Test
  void aDroppedFrameStaysEmpty() {
    Restoration dropped =
        Pictures.restore(
            Pictures.observe(new Volume(IMAGE.shape()), PSF),
            Pictures.automatic(IMAGE, PSF).resolved());
    assertEquals(0, Pictures.result(dropped).max(), 1e-3);
    assertFalse(dropped.warnings().isEmpty());
  }

  @Test
  void pulsesOfUnevenHeightAreNoise() {
    Volume rate =
        Volume.of(
            Shape.of(160, 160), (x, y, z) -> 0.1 + 0.05 * Math.sin(x / 14.0) * Math.cos(y / 17.0));
    Well19937c random = new Well19937c(12);
    float[] values = Pictures.photons(rate, 13).toArray();
    for (int i = 0; i < values.length; i++) {
      double pulse = values[i] > 0 ? new GammaDistribution(random, 3 * values[i], 100).sample() : 0;
      values[i] = (float) (pulse + 200 + 4 * random.nextGaussian());
    }
    Volume image = Volume.of(rate.shape(), values);
    Volume result =
        Pictures.result(Pictures.restore(Pictures.observe(image), Settings.automatic()))
            .affine(1, -200);
    assertEquals(1, result.mean() / (image.mean() - 200), 0.03);
    assertEquals(0, Pictures.relativeError(result, rate.affine(300, 0)), 0.25);
  }

  @Test
  void aStatedObjectiveIsNotRepaired() {
    Settings resolved =
        Pictures.restore(
                Pictures.observe(zeroWhere(IMAGE, (x, z) -> x - 9), PSF),
                Settings.automatic()
                    .withRegularizer(Regularizer.TV)
                    .withWeight(0.01)
                    .withIterations(2))
            .resolved();
    assertEquals(
        List.of(Toggle.NO, Toggle.NO, Toggle.NO, Toggle.NO),
        List.of(
            resolved.skipPadding(),
            resolved.fixFlicker(),
            resolved.followBackground(),
            resolved.keepLight()));
  }
}
