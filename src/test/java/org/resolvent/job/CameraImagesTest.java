package org.resolvent.job;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Images;
import org.resolvent.job.request.CameraImages;
import org.resolvent.job.request.Request;
import org.resolvent.restore.Levels;
import org.resolvent.restore.Limit;
import org.resolvent.restore.Regularizer;
import org.resolvent.restore.Settings;

class CameraImagesTest {
  private static final Shape FIELD = Shape.of(40, 30);
  private static final Volume CLEAN = Images.volume(Scenes.spots(FIELD, 1), 0, 0);

  /** Both have the means 100 and 1. */
  private static double dark(int x, int y) {
    return 100 + ((x + y) % 2 == 0 ? 7 : -7);
  }

  private static double response(int x) {
    return 1 + (x - 19.5) / 40;
  }

  private static Request calibrated(Volume.Formula dark) {
    ImageSource raw =
        Images.of("raw", FIELD, (x, y, z) -> dark.at(x, y, 0) + response(x) * CLEAN.get(x, y, 0));
    return Scenes.denoise(raw)
        .withCamera(
            new CameraImages(
                Optional.of(
                    Images.of(
                        "dark", new Shape(40, 30, 2), (x, y, z) -> dark.at(x, y, 0) + 2 * z - 1)),
                Optional.of(
                    Images.of("flat", FIELD, (x, y, z) -> dark.at(x, y, 0) + 3000 * response(x)))));
  }

  /** With Gaussian noise, a flat result is the mean with the responses as weights. */
  @Test
  void eachPixelIsCorrectedAndCountsByItsResponse() {
    Settings exact =
        Settings.automatic()
            .withLevels(Levels.gaussian(1).withBackground(Limit.NONE))
            .withRegularizer(Regularizer.TV)
            .withTolerance(0)
            .withIterations(3000);
    Request request = calibrated((x, y, z) -> dark(x, y));
    assertArrayEquals(
        CLEAN.copy().affine(1, 100).toArray(),
        Scenes.first(
                request
                    .withSettings(exact.withWeight(0).withIterations(100))
                    .withTile(Shape.of(16, 16)))
            .toArray(),
        0.05f);
    double weighted =
        Field.of(CLEAN).dot(Field.of(Volume.of(FIELD, (x, y, z) -> response(x)))) / (40 * 30);
    assertTrue(Math.abs(weighted - CLEAN.mean()) > 0.3);
    assertEquals(
        100 + weighted, Scenes.first(request.withSettings(exact.withWeight(1e4))).mean(), 0.1);
  }

  @Test
  void aHotPixelIsLeftOutAndAnotherSizeIsRefused() {
    Request request = calibrated((x, y, z) -> x == 5 && y == 6 ? 900 : dark(x, y));
    assertTrue(
        Scenes.outcome(request).findings().stream()
            .anyMatch(finding -> finding.text().startsWith("1 voxel of")));
    Images.assertRefused(
        () ->
            Scenes.first(
                request.withCamera(
                    new CameraImages(
                        Optional.of(Scenes.spots(Shape.of(8, 8), 1)), Optional.empty()))),
        "dark",
        "same region");
  }
}
