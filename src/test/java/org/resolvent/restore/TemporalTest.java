package org.resolvent.restore;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.image.Volumes;
import org.resolvent.io.Images;

/** Movies of 48×48 pixels, with some ten photons in a ridge. */
class TemporalTest {
  private static final Shape SHAPE = Shape.of(48, 48);
  private static final int FRAMES = 9;
  private static final int MIDDLE = 4;
  private static final Settings ALONE =
      Settings.automatic()
          .withLevels(Levels.poisson(1, 0).withBackground(Limit.of(1.8)))
          .withRegularizer(Regularizer.GUIDED)
          .withWeight(0.05)
          .withDelta(0.5)
          .withAspect(1);
  private static final Settings TIED = ALONE.withTemporal(Limit.of(3));

  private static double scene(double x, double y) {
    double first = Math.sin(0.19 * x + 1.5 * Math.sin(0.09 * y));
    double second = Math.sin(0.13 * y + Math.sin(0.07 * x));
    return 2 + 12 * Math.exp(-10 * first * first) + 8 * Math.exp(-20 * second * second);
  }

  private static double spot(double x, double y) {
    return Math.exp(-(Math.pow(x - 24, 2) + Math.pow(y - 20, 2)) / 12);
  }

  private static Volume plane(DoubleBinaryOperator light) {
    return Volume.of(SHAPE, (x, y, z) -> light.applyAsDouble(x, y));
  }

  private static List<Observation> record(IntFunction<Volume> truth) {
    return IntStream.range(0, FRAMES)
        .mapToObj(t -> Pictures.observe(Pictures.photons(truth.apply(t), t)))
        .toList();
  }

  private static Volume restored(List<Observation> movie, int frame, Settings settings) {
    return Pictures.result(Pictures.restore(Observation.frameOf(movie, frame), settings));
  }

  private static void assertGains(double decibels, IntFunction<Volume> truth) {
    List<Observation> movie = record(truth);
    double gain =
        20
            * Math.log10(
                Pictures.relativeError(restored(movie, MIDDLE, ALONE), truth.apply(MIDDLE))
                    / Pictures.relativeError(restored(movie, MIDDLE, TIED), truth.apply(MIDDLE)));
    assertTrue(gain > decibels, gain + " dB");
  }

  @Test
  void followsAFlow() {
    assertGains(
        2,
        t -> plane((x, y) -> scene(x + (t - MIDDLE) * Math.sin(y / 25), y + 0.7 * (t - MIDDLE))));
  }

  @Test
  void followsAStageThatJumps() {
    assertGains(
        2,
        t ->
            plane(
                (x, y) ->
                    scene(x + 4 * Math.sin(2.3 * t), y + 4 * Math.cos(4.1 * t))
                        + 20 * spot(x + 4 * Math.sin(2.3 * t), y + 4 * Math.cos(4.1 * t))));
  }

  @Test
  void followsTheFocus() {
    assertGains(
        1.5,
        t ->
            Volume.of(
                new Shape(32, 32, 12),
                (x, y, z) ->
                    2
                        + 2
                            * (scene(x, y) - 2)
                            * Math.exp(
                                -Math.pow(z - 5.5 - 0.4 * (t - MIDDLE) + (x - 16) / 10.0, 2) / 4)));
  }

  /**
   * With Gaussian noise and a quadratic prior, the term must act as a mean over the frames does.
   */
  @Test
  void equalFramesCountAsOneWithLessNoise() {
    Observation frame = Pictures.observe(Pictures.withNoise(plane(TemporalTest::scene), 1, 1));
    double frames = 1 + 2 * (Math.exp(-0.5) + Math.exp(-2));
    DoubleFunction<Settings> noisy =
        sigma ->
            Settings.automatic()
                .withLevels(Levels.gaussian(sigma).withBackground(Limit.NONE))
                .withRegularizer(Regularizer.TIKHONOV)
                .withWeight(2)
                .withTolerance(1e-6);
    Volume tied =
        restored(Collections.nCopies(5, frame), 2, noisy.apply(1).withTemporal(Limit.of(1)));
    Volume single = Pictures.result(Pictures.restore(frame, noisy.apply(1 / Math.sqrt(frames))));
    assertEquals(0, Pictures.relativeError(tied, single), 1e-4);
  }

  @Test
  void aFlashStaysInItsFrame() {
    Volume flash = plane((x, y) -> 25 * spot(x, y));
    List<Observation> movie =
        record(t -> plane((x, y) -> scene(x, y) + (t == MIDDLE ? 25 * spot(x, y) : 0)));
    for (int frame = MIDDLE - 1; frame <= MIDDLE + 1; frame++) {
      Field extra =
          Field.of(restored(movie, frame, TIED)).add(-1, Field.of(plane(TemporalTest::scene)));
      assertEquals(
          frame == MIDDLE ? 1 : 0,
          extra.dot(Field.of(flash)) / Math.pow(Field.of(flash).norm(), 2),
          frame == MIDDLE ? 0.25 : 0.08);
    }
  }

  @Test
  void bleachingKeepsItsCurveAndADroppedFrameStaysDark() {
    IntFunction<Volume> truth =
        t -> plane((x, y) -> 2 + (t == 5 ? 0 : Math.exp(-t / 8.0)) * (scene(x, y) - 2));
    List<Observation> movie = record(truth);
    for (int frame = 0; frame < FRAMES; frame++) {
      Volume result = restored(movie, frame, TIED.withKeepLight(Toggle.NO));
      assertEquals(1, result.mean() / truth.apply(frame).mean(), 0.04);
      assertTrue(frame != 5 || result.max() < 3.5, "A ghost of " + result.max());
    }
  }

  @Test
  void singlePhotonsKeepTheirLight() {
    List<Observation> movie = record(t -> plane((x, y) -> 0.02 * scene(x + 0.5 * t, y + 0.5 * t)));
    Settings dark =
        TIED.withLevels(Levels.poisson(1, 0).withBackground(Limit.of(0)))
            .withDelta(0.01)
            .withWeight(0.5);
    assertEquals(
        1,
        restored(movie, MIDDLE, dark).sum() / Volumes.read(movie.get(MIDDLE).image()).sum(),
        0.015);
  }

  @Test
  void anUnrelatedFrameIsRestoredAlone() {
    List<Observation> movie =
        record(
            t -> t == MIDDLE ? plane((x, y) -> 2 + 30 * spot(x, y)) : plane(TemporalTest::scene));
    Restoration tied = Pictures.restore(Observation.frameOf(movie, MIDDLE), TIED);
    assertTrue(Pictures.warns(tied, "resembles none"));
    assertArrayEquals(restored(movie, MIDDLE, ALONE).toArray(), Pictures.result(tied).toArray());
  }

  @Test
  void whatANeighbourDidNotMeasureIsNotBorrowed() {
    List<Observation> movie = new ArrayList<>(record(t -> plane(TemporalTest::scene)));
    Volume broken = Pictures.photons(plane(TemporalTest::scene), 3);
    broken.set(8, 8, 0, Float.NaN);
    broken.set(30, 12, 0, 5000);
    Volume before = restored(movie, MIDDLE, TIED);
    movie.set(3, Pictures.observe(broken));
    Volume change = Field.of(restored(movie, MIDDLE, TIED)).add(-1, Field.of(before)).component(0);
    assertEquals(0, change.replace(Math::abs).max(), 1.5);
  }

  @Test
  void theChosenReachReplaysOnAnyThreads() {
    List<Observation> movie = record(t -> plane(TemporalTest::scene));
    Restoration first =
        Pictures.restore(
            Observation.frameOf(movie, 1),
            Settings.automatic().withTemporal(Limit.AUTO).withThreads(3));
    assertTrue(first.resolved().temporal().value().orElseThrow() >= 3);
    assertArrayEquals(
        Pictures.result(first).toArray(),
        restored(movie, 1, first.resolved().withThreads(1)).toArray());
  }

  @Test
  void aSingleFrameGetsAWarningAndTheOrdinaryResult() {
    Observation frame = record(t -> plane(TemporalTest::scene)).get(0);
    Restoration tied = Pictures.restore(frame, TIED);
    assertTrue(Pictures.warns(tied, "single frame"));
    assertEquals(Limit.NONE, tied.resolved().temporal());
    assertArrayEquals(
        Pictures.result(Pictures.restore(frame, ALONE)).toArray(), Pictures.result(tied).toArray());
  }

  @Test
  void refusesWhatCannotBeASeries() {
    Observation frame = Pictures.observe(plane(TemporalTest::scene));
    Images.assertRefused(() -> ALONE.withTemporal(Limit.of(-1)), "temporal");
    Images.assertRefused(() -> Observation.frameOf(List.of(frame), 1), "no frame 1");
    Images.assertRefused(
        () -> restored(List.of(frame, Pictures.observe(new Volume(Shape.of(9, 9)))), 0, TIED),
        "Frame 2");
  }
}
