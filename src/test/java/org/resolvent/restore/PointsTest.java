package org.resolvent.restore;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;

/** What users measure on an automatic result: how many spots, how bright, and how far apart. */
class PointsTest {
  private static final Volume PSF = Pictures.psf(1.4, 1);
  private static final Shape FIELD = Shape.of(128, 128);

  private static Volume restored(Volume scene, Volume actualPsf, Volume psf, long seed) {
    return Pictures.result(Pictures.automatic(Pictures.record(scene, actualPsf, seed), psf))
        .affine(0.5, -50);
  }

  /** The voxels that are highest within 1 pixel, and so far above all those 3 pixels away. */
  private static long spots(Volume image, double height) {
    Shape shape = image.shape();
    return Math.round(
        Volume.of(
                new Shape(shape.width() - 6, shape.height() - 6, shape.depth()),
                (x, y, z) -> {
                  float centre = image.get(x + 3, y + 3, z);
                  return centre > ring(image, x + 3, y + 3, z, 1).max().orElseThrow()
                          && centre > height + ring(image, x + 3, y + 3, z, 3).max().orElseThrow()
                      ? 1
                      : 0;
                })
            .sum());
  }

  private static DoubleStream ring(Volume image, int x, int y, int z, int radius) {
    int side = 2 * radius + 1;
    return IntStream.range(0, side * side)
        .filter(i -> Math.max(Math.abs(i % side - radius), Math.abs(i / side - radius)) == radius)
        .mapToDouble(i -> image.get(x + i % side - radius, y + i / side - radius, z));
  }

  /** A spot counts from two deviations of the image's noise. */
  @ParameterizedTest
  @CsvSource({"3,1,0", "50,1,0", "2000,1,0", "50,8,0", "20,1,0.25", "200,1,0.15", "200,8,0.15"})
  void neitherNoiseNorSmoothTextureBecomesSpots(double level, int planes, double contrast) {
    Shape shape = planes > 1 ? new Shape(48, 48, planes) : FIELD;
    Volume scene =
        Volume.of(
            shape,
            (x, y, z) ->
                level
                    * (1
                        + contrast
                            * (Math.sin(0.3 * x + Math.sin(0.11 * y))
                                + Math.sin(0.23 * y + 0.1 * x + 0.4 * z))));
    Volume psf = Pictures.psf(1.4, planes > 1 ? 7 : 1);
    assertEquals(0, spots(scene, 2 * Math.sqrt(level)));
    assertEquals(0, spots(restored(scene, psf, psf, 1), 2 * Math.sqrt(level)));
  }

  @Test
  void everySpotIsFoundOnceAtThreeDeviations() {
    Volume scene = Pictures.points(FIELD, 16, (x, y) -> 600 + 30 * x).affine(1, 50);
    assertEquals(64, spots(restored(scene, PSF, PSF, 2), 3 * Math.sqrt(50)));
  }

  @Test
  void aPairThatTheImageMergesIsSplit() {
    Volume scene =
        Volume.of(FIELD, (x, y, z) -> y % 16 == 8 && (x % 16 == 6 || x % 16 == 9) ? 3000 : 30);
    assertTrue(dip(Pictures.blur(scene, PSF, false)) > 0.95);
    assertTrue(dip(restored(scene, PSF, PSF, 3)) < 0.7);
  }

  private static double dip(Volume image) {
    double[] profile = new double[16];
    IntStream.range(0, 8 * 128)
        .forEach(i -> profile[i % 16] += image.get(i % 128, 8 + 16 * (i / 128), 0));
    return (profile[7] + profile[8]) / (profile[6] + profile[9]);
  }

  @Test
  void brightTissueElsewhereChangesNoSpot() {
    Volume alone = Pictures.points(FIELD, 16, (x, y) -> x < 64 ? 1000 : 0).affine(1, 10);
    Volume tissue =
        Volume.of(
            FIELD, (x, y, z) -> x > 90 ? 2000 + 600 * Math.sin(0.4 * x) * Math.sin(0.3 * y) : 0);
    Volume first = Pictures.record(alone, PSF, 4);
    Volume other = Pictures.record(Field.of(tissue).add(1, Field.of(alone)).component(0), PSF, 5);
    Volume second = Volume.of(FIELD, (x, y, z) -> (x < 72 ? first : other).get(x, y, z));
    assertEquals(
        1, height(Pictures.automatic(second, PSF)) / height(Pictures.automatic(first, PSF)), 0.1);
  }

  private static double height(Restoration restoration) {
    return Field.of(Pictures.points(FIELD, 16, (x, y) -> x < 64 ? 1 : 0))
        .dot(Field.of(Pictures.result(restoration).affine(1, -120)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.27, 1.54})
  void aPsfThatIsATenthOffGivesNeitherRingsNorAWiderBead(double actual) {
    Volume scene = Pictures.points(Shape.of(64, 64), 64, (x, y) -> 200_000).affine(1, 50);
    Volume image = Pictures.blur(scene, Pictures.psf(actual, 1), false).affine(1, -50);
    Volume result = restored(scene, Pictures.psf(actual, 1), PSF, 6).affine(1, -50);
    assertTrue(result.max() > 2 * image.max());
    for (int radius = 1; radius < 10; radius++) {
      double rise =
          ring(result, 32, 32, 0, radius + 1).max().orElseThrow()
              - ring(result, 32, 32, 0, radius).max().orElseThrow();
      assertTrue(rise < 0.003 * result.max(), "a ring at " + radius);
    }
  }

  /** Its unevenness along the crest is held against that of the noise in the image. */
  @ParameterizedTest
  @ValueSource(doubles = {100, 1000, 10_000})
  void anEvenFibreDoesNotBreakIntoBeads(double light) {
    Volume scene = Volume.of(FIELD, (x, y, z) -> y % 32 == 16 ? light + 10 : 10);
    Window crest = new Window(8, 48, 0, Shape.of(112, 1));
    Volume image = Pictures.record(scene, PSF, 7).affine(0.5, -55).crop(crest);
    Volume result = restored(scene, PSF, PSF, 7).affine(1, -5).crop(crest);
    assertTrue(result.mean() > 1.3 * image.mean());
    assertTrue(
        Pictures.deviation(result) / result.mean() < Pictures.deviation(image) / image.mean());
  }

  @Test
  void strengthActsSmoothly() {
    Observation observation =
        Pictures.observe(
            Pictures.record(Pictures.ridges(Shape.of(64, 64)).affine(200, 10), PSF, 8), PSF);
    Volume last = null;
    for (double strength = 0.25; strength < 5; strength *= 1.5) {
      Volume result =
          Pictures.result(
              Pictures.restore(observation, Settings.automatic().withStrength(strength)));
      if (last != null) {
        assertTrue(Pictures.deviation(result) < Pictures.deviation(last));
        assertTrue(Pictures.relativeError(result, last) < 0.04);
      }
      last = result;
    }
  }

  @Test
  void adviceThatWasFollowedIsNotRepeated() {
    Volume scene = Pictures.points(Shape.of(96, 96), 32, (x, y) -> 5000).affine(1, 15);
    Observation observation = Pictures.observe(Pictures.record(scene, PSF, 9), PSF);
    assertTrue(
        Pictures.warns(
            Pictures.restore(
                observation,
                Settings.automatic()
                    .withStrength(1e-5)
                    .withLevels(Levels.automatic().withBackground(Limit.of(0)))
                    .withIterations(300)
                    .withTolerance(0)),
            "Try strength=3"));
    Restoration followed = Pictures.restore(observation, Settings.automatic().withStrength(3));
    assertFalse(Pictures.warns(followed, "Try strength"));
  }
}
