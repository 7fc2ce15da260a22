package org.resolvent.restore;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;

/** A few hot or dead camera pixels change neither the result nor its background. */
class DefectsTest {
  private static Restoration restore(Volume image, Volume psf, boolean deconvolved) {
    return deconvolved
        ? Pictures.automatic(image, psf)
        : Pictures.restore(Pictures.observe(image), Settings.automatic());
  }

  /** With six pixels at a level in every plane. */
  private static Volume stuck(Volume clean, float level) {
    Volume flawed = clean.copy();
    Random random = new Random(4);
    for (int n = 0; n < 6; n++) {
      int x = 8 * n + random.nextInt(4);
      int y = random.nextInt(clean.shape().height());
      for (int z = 0; z < clean.shape().depth(); z++) {
        flawed.set(x, y, z, level + (float) random.nextGaussian());
      }
    }
    return flawed;
  }

  private static double background(Restoration restoration) {
    return restoration.resolved().levels(0).background().value().orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({"8,true,100", "8,false,100", "8,true,1500", "8,false,1500", "1,true,100"})
  void theyAreHarmless(int planes, boolean deconvolved, float level) {
    Volume psf = Pictures.psf(1.5, Math.min(planes, 7));
    Volume scene = Pictures.ridges(new Shape(48, 48, planes)).affine(300, 400);
    Volume truth = (deconvolved ? scene : Pictures.blur(scene, psf, false)).copy().affine(2, 100);
    Volume clean = Pictures.record(scene, psf, 1);
    Restoration sound = restore(clean, psf, deconvolved);
    Restoration mended = restore(stuck(clean, level), psf, deconvolved);
    assertEquals(List.of(), sound.warnings());
    assertTrue(Pictures.warns(mended, "hot or dead"), mended.warnings().toString());
    assertEquals(
        1,
        Pictures.relativeError(Pictures.result(mended), truth)
            / Pictures.relativeError(Pictures.result(sound), truth),
        0.1);
  }

  @ParameterizedTest
  @CsvSource({"20,1,0", "20,0,1", "20,1,1", "0,1,0", "46,1,0"})
  void twoDeadPixelsThatTouchAreHarmless(int x, int dx, int dy) {
    Volume psf = Pictures.psf(1.5, 7);
    Volume clean = Pictures.record(Pictures.ridges(new Shape(48, 48, 8)).affine(300, 400), psf, 1);
    Volume flawed = clean.copy();
    for (int z = 0; z < 8; z++) {
      flawed.set(x, 30, z, 99 + z % 3);
      flawed.set(x + dx, 30 + dy, z, 100);
    }
    Restoration mended = restore(flawed, psf, true);
    assertTrue(Pictures.warns(mended, "16 voxels"), mended.warnings().toString());
    assertEquals(background(restore(clean, psf, true)), background(mended), 5);
  }

  @Test
  void deadPixelsThatCannotBeToldFromTheSceneLeaveTheBackground() {
    Volume psf = Pictures.psf(1.5, 1);
    Volume clean =
        Pictures.record(
            Pictures.points(Shape.of(96, 96), 48, (x, y) -> 9000).affine(1, 200), psf, 2);
    assertEquals(
        background(restore(clean, psf, false)),
        background(restore(stuck(clean, 100), psf, false)),
        5);
  }

  @Test
  void aGrainThatIsFarAboveTheStatedNoiseHasNoStuckPixels() {
    Volume grain = Pictures.withNoise(new Volume(new Shape(64, 64, 5)).fill(900), 100, 1);
    Settings quiet = Settings.automatic().withLevels(Levels.gaussian(1));
    assertFalse(Pictures.warns(Pictures.restore(Pictures.observe(grain), quiet), "hot or dead"));
  }

  @Test
  void sharpSpotsThatStayThroughAllPlanesAreKept() {
    Volume spots =
        Volume.of(new Shape(48, 48, 6), (x, y, z) -> x % 12 == 6 && y % 12 == 6 ? 2000 : 0);
    Volume psf = Pictures.psf(0.5, 1);
    Volume image = Pictures.record(spots.affine(1, 20), psf, 3);
    assertFalse(Pictures.warns(restore(image, psf, false), "hot or dead"));
  }
}
