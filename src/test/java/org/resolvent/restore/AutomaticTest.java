package org.resolvent.restore;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.converter.Converters;
import net.imglib2.type.numeric.integer.ShortType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.image.Volumes;

class AutomaticTest {
  private static final Volume PSF = Pictures.psf(1.6, 1);
  private static final Volume TRUTH = Pictures.ridges(Shape.of(96, 80)).affine(150, 10);
  private static final Volume IMAGE = Pictures.photons(Pictures.blur(TRUTH, PSF, false), 1);
  private static final Restoration AUTOMATIC =
      Pictures.restore(Pictures.observe(IMAGE, PSF), Settings.automatic());

  private static Volume restore(Volume image, Settings settings) {
    return Pictures.result(Pictures.restore(Pictures.observe(image, PSF), settings));
  }

  @Test
  void beatsRichardsonLucyAtItsBestIteration() {
    Volume estimate = IMAGE.copy();
    double best = 1;
    for (int n = 0; n < 30; n++) {
      Volume model = Pictures.blur(estimate, PSF, false);
      Volume ratio = Volume.of(IMAGE.shape(), (x, y, z) -> IMAGE.get(x, y, z) / model.get(x, y, z));
      Field.of(estimate).multiply(Pictures.blur(ratio, PSF, false));
      best = Math.min(best, Pictures.relativeError(estimate, TRUTH));
    }
    assertTrue(Pictures.relativeError(Pictures.result(AUTOMATIC), TRUTH) < 0.8 * best);
    assertTrue(AUTOMATIC.converged());
  }

  @Test
  void theResolvedSettingsReplayExactlyOnAnyThreadsWithNoSearch() {
    List<Double> searched = new ArrayList<>();
    Monitor monitor =
        new Monitor() {
          @Override
          public void progress(Stage stage, double fraction) {
            if (stage == Stage.CHOOSING && fraction > 0 && fraction < 1) {
              searched.add(fraction);
            }
          }
        };
    Restoration replay =
        new Restorer(monitor)
            .restore(List.of(Pictures.observe(IMAGE, PSF)), AUTOMATIC.resolved().withThreads(3));
    assertArrayEquals(Pictures.result(AUTOMATIC).toArray(), Pictures.result(replay).toArray());
    assertEquals(List.of(), searched);
    assertArrayEquals(
        Pictures.result(AUTOMATIC).toArray(),
        restore(IMAGE, Settings.automatic().withThreads(1)).toArray());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1e-3, 257, 1e12})
  void theResultScalesWithTheUnit(double unit) {
    Volume scaled = restore(IMAGE.copy().affine(unit, 0), Settings.automatic()).affine(1 / unit, 0);
    assertEquals(0, Pictures.relativeError(scaled, Pictures.result(AUTOMATIC)), 2e-3);
  }

  @Test
  void anyPixelTypeAndOriginGiveTheSameVoxels() {
    RandomAccessibleInterval<FloatType> floats = Volumes.toImage(IMAGE);
    RandomAccessibleInterval<ShortType> moved =
        Views.translate(
            Converters.convert(floats, (in, out) -> out.setReal(in.get()), new ShortType()),
            -7,
            1000);
    Restoration restoration = Resolvent.deconvolve(moved, Volumes.toImage(PSF));
    assertTrue(Intervals.equals(moved, restoration.image()));
    assertArrayEquals(Pictures.result(AUTOMATIC).toArray(), Pictures.result(restoration).toArray());
  }

  @Test
  void strengthMultipliesTheAutomaticWeight() {
    Settings stronger =
        new Restorer(Monitor.NONE)
            .resolve(List.of(Pictures.observe(IMAGE, PSF)), Settings.automatic().withStrength(3))
            .settings();
    assertEquals(
        3 * AUTOMATIC.resolved().weight().orElseThrow(), stronger.weight().orElseThrow(), 1e-12);
  }

  @ParameterizedTest
  @EnumSource(Regularizer.class)
  void everyPriorFindsAWeightThatHelps(Regularizer regularizer) {
    Volume result = restore(IMAGE, Settings.automatic().withRegularizer(regularizer));
    assertTrue(Pictures.relativeError(result, TRUTH) < 0.9 * Pictures.relativeError(IMAGE, TRUTH));
  }

  @Test
  void fusionFindsTheBrightnessAndBackgroundOfAnotherView() {
    Volume other = Pictures.withNoise(TRUTH.copy().affine(0.4, 50), 6, 2);
    Restoration fused =
        Resolvent.fuse(
            List.of(Pictures.observe(IMAGE, PSF), Pictures.observe(other)), Settings.automatic());
    Levels second = fused.resolved().levels(1);
    double background = fused.resolved().levels(0).background().value().orElseThrow();
    assertEquals(0.4, second.brightness().orElseThrow(), 0.02);
    assertEquals(50 + 0.4 * background, second.background().value().orElseThrow(), 1);
    assertTrue(
        Pictures.relativeError(Pictures.result(fused), TRUTH)
            < Pictures.relativeError(Pictures.result(AUTOMATIC), TRUTH));
  }

  @Test
  void inpaintingKeepsWhatWasObservedAndFillsTheRest() {
    Volume smooth =
        Volume.of(Shape.of(60, 50), (x, y, z) -> 100 + 40 * Math.sin(0.1 * x) * Math.cos(0.08 * y));
    Volume mask =
        Volume.of(smooth.shape(), (x, y, z) -> Math.hypot(x - 30, y - 20) < 7 || x == 9 ? 0 : 1);
    Volume damaged = Field.of(smooth.copy()).multiply(mask).component(0);
    Volume result =
        Pictures.result(
            Resolvent.inpaint(
                Volumes.toImage(damaged), Volumes.toImage(mask), Settings.automatic()));
    assertArrayEquals(smooth.toArray(), result.toArray(), 1.5f);
    assertArrayEquals(damaged.toArray(), Field.of(result).multiply(mask).component(0).toArray());
  }

  @Test
  void cancellingStopsTheSearch() {
    AtomicInteger asked = new AtomicInteger();
    Monitor monitor =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return asked.incrementAndGet() > 500;
          }
        };
    assertThrows(
        CancellationException.class,
        () ->
            new Restorer(monitor)
                .restore(List.of(Pictures.observe(IMAGE, PSF)), Settings.automatic()));
  }
}
