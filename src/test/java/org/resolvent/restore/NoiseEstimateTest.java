package org.resolvent.restore;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.calibration.noise.NoiseEstimate;
import org.resolvent.measurement.Detector;
import org.resolvent.measurement.view.View;

class NoiseEstimateTest {
  private static final Volume SCENE =
      Pictures.blur(
          Pictures.blur(Pictures.ridges(Shape.of(200, 180)), Pictures.psf(1.2, 1), false),
          Pictures.psf(1.2, 1),
          false);

  private static Levels estimate(Volume image, Levels given) {
    return NoiseEstimate.of(new View(image, null, null), given).toLevels();
  }

  @ParameterizedTest
  @CsvSource({"5,1,0", "100,1,0", "50,2.5,100", "5000,0.01,3"})
  void findsGainAndOffset(double photons, double gain, double offset) {
    Volume image =
        Pictures.photons(SCENE.copy().affine(photons, 0.05 * photons), 2).affine(gain, offset);
    Levels found = estimate(image, Levels.automatic());
    assertTrue(found.noise().countsPhotons());
    assertEquals(gain, found.gain().orElseThrow(), 0.07 * gain);
    assertEquals(offset, Detector.of(found).orElseThrow().darkLevel(), 0.02 * photons * gain);
  }

  @Test
  void findsReadNoiseOnceTheOffsetIsKnown() {
    Volume image =
        Pictures.withNoise(Pictures.photons(SCENE.copy().affine(60, 1), 3).affine(2, 100), 6, 4);
    Levels found = estimate(image, Levels.automatic().withOffset(100));
    assertEquals(NoiseModel.MIXED, found.noise());
    assertEquals(6, found.sigma().orElseThrow(), 0.5);
    assertEquals(100, found.offset().orElseThrow());
  }

  @Test
  void findsGaussianNoise() {
    Levels found =
        estimate(Pictures.withNoise(SCENE.copy().affine(200, -30), 7, 5), Levels.automatic());
    assertEquals(NoiseModel.GAUSSIAN, found.noise());
    assertEquals(7, found.sigma().orElseThrow(), 0.3);
  }

  @Test
  void findsAndRemovesImpulses() {
    Volume clean = SCENE.copy().affine(150, 50);
    float[] values = Pictures.withNoise(clean, 2, 6).toArray();
    Random random = new Random(7);
    for (int i = 0; i < values.length; i++) {
      values[i] = random.nextInt(12) > 0 ? values[i] : random.nextBoolean() ? 255 : 0;
    }
    Restoration restoration =
        Pictures.restore(Pictures.observe(Volume.of(clean.shape(), values)), Settings.automatic());
    assertEquals(NoiseModel.IMPULSE, restoration.resolved().levels(0).noise());
    assertEquals(0, Pictures.relativeError(Pictures.result(restoration), clean), 0.03);
  }

  @Test
  void noiseThatNeighboursShareIsStillSmoothedAway() {
    Volume clean = SCENE.copy().affine(100, 20);
    Volume line = Volume.of(Shape.of(3, 1), 0.4f, 1, 0.4f);
    Volume noise = Pictures.blur(Pictures.withNoise(new Volume(clean.shape()), 12, 8), line, true);
    Volume image = Field.of(noise).add(1, Field.of(clean)).component(0);
    Volume result =
        Pictures.result(Pictures.restore(Pictures.observe(image), Settings.automatic()));
    assertTrue(Pictures.relativeError(result, clean) < 0.35 * Pictures.relativeError(image, clean));
  }
}
