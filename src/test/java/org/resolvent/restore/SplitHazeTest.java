package org.resolvent.restore;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.image.Volumes;
import org.resolvent.measurement.HazeSplit;
import org.resolvent.measurement.blur.Blur;
import org.resolvent.operator.Boundary;
import org.resolvent.operator.Convolution;
import org.resolvent.operator.Crop;
import org.resolvent.psf.Optics;
import org.resolvent.psf.Psfs;
import org.resolvent.psf.VoxelSize;

class SplitHazeTest {
  private static final Shape SHAPE = new Shape(64, 64, 12);
  private static final Volume PSF =
      Volumes.read(
          Psfs.ofSize(
              Optics.of(1.3, 520, 1.515), VoxelSize.nanometres(100, 250), new Shape(81, 81, 23)));
  private static final Settings GIVEN =
      Settings.automatic()
          .withLevels(Levels.poisson(1, 0).withBackground(Limit.of(10)))
          .withRegularizer(Regularizer.GUIDED)
          .withWeight(5e-4)
          .withDelta(8)
          .withAspect(0.4);

  private final Volume truth =
      Volume.of(
          SHAPE,
          (x, y, z) ->
              3000
                  * Math.exp(-Math.pow(z - 3 - x / 12.0, 2) / 2)
                  * Math.pow(Math.sin(x / 5.0) * Math.sin(y / 6.0), 8));
  private final Observation image = Pictures.observe(Pictures.photons(light(), 1), PSF);

  private Volume light() {
    Shape grid = new Shape(108, 108, 24);
    Field padded = new Crop(Space.of(grid), 0, Window.whole(SHAPE)).adjoint(Field.of(truth));
    return new Convolution(grid, PSF, Window.whole(SHAPE))
        .apply(padded)
        .component(0)
        .affine(1 / PSF.sum(), 10);
  }

  private double error(Restoration restoration) {
    return Pictures.relativeError(Pictures.result(restoration).affine(1, -10), truth);
  }

  @Test
  void isAsGoodAsTheWholePsfAndReplaysOnAnyThreads() {
    Restoration whole = Pictures.restore(image, GIVEN);
    Restoration split = Pictures.restore(image, GIVEN.withSplitHaze(Toggle.YES).withThreads(3));
    assertEquals(Toggle.NO, whole.resolved().splitHaze());
    assertEquals(Toggle.YES, split.resolved().splitHaze());
    assertTrue(error(split) < 1.1 * error(whole), error(split) + " against " + error(whole));
    assertArrayEquals(
        Pictures.result(split).toArray(),
        Pictures.result(Pictures.restore(image, split.resolved().withThreads(1))).toArray());
  }

  @Test
  void hasNearlyTheMinimiserOfTheUnsplitProblem() {
    Settings converged =
        GIVEN
            .withRegularizer(Regularizer.ROUGHNESS)
            .withWeight(0.01)
            .withIterations(300)
            .withTolerance(0);
    Volume whole = Pictures.result(Pictures.restore(image, converged)).affine(1, -10);
    Volume split =
        Pictures.result(Pictures.restore(image, converged.withSplitHaze(Toggle.YES)))
            .affine(1, -10);
    assertEquals(0, Pictures.relativeError(split, whole), 0.05);
    assertEquals(1, split.sum() / whole.sum(), 0.05);
  }

  @Test
  void isForLargeHazyStacksWhoseObjectiveIsNotStated() {
    Shape large = new Shape(512, 512, 40);
    assertTrue(isSplit(Settings.automatic(), large, PSF));
    assertFalse(isSplit(GIVEN.withRegularizer(Regularizer.TV), large, PSF));
    assertFalse(isSplit(GIVEN.withBoundary(Boundary.PERIODIC), large, PSF));
    assertFalse(isSplit(GIVEN, large, Pictures.psf(1, 9)));
  }

  private static boolean isSplit(Settings settings, Shape image, Volume psf) {
    return HazeSplit.of(new Asked(settings, 1), image, List.of(Optional.of(Blur.of(psf))))
        .isPresent();
  }
}
