package org.resolvent.operator;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;

class NudgeTest {
  private static final Shape SOURCE = new Shape(40, 30, 12);

  private static double wave(double x, double y, double z) {
    return Math.sin(2 * Math.PI * (6 * x / 40 - 4 * y / 30 + 2 * z / 12));
  }

  @ParameterizedTest
  @CsvSource({"3, 4, 3, 30, 20, 5", "0, 0, 0, 40, 30, 12"})
  void samplesAWaveBetweenItsVoxelsAndHasItsAdjoint(
      int x, int y, int z, int width, int height, int depth) {
    Window window = new Window(x, y, z, new Shape(width, height, depth));
    Volume alongX =
        Volume.of(Shape.of(width, height), (i, j, k) -> x > 0 ? 0.5 - (i + j) / 70.0 : 0.5);
    Volume alongY = Volume.of(Shape.of(width, height), (i, j, k) -> y > 0 ? j / 60.0 : -0.2);
    Nudge nudge = new Nudge(SOURCE, window, alongX, alongY, -0.4, 1.02);
    Volume expected =
        Volume.of(
            window.shape(),
            (i, j, k) ->
                wave(x + i + alongX.get(i, j, 0), y + j + alongY.get(i, j, 0), z + k - 0.4));
    assertArrayEquals(
        expected.toArray(),
        nudge.apply(Field.of(Volume.of(SOURCE, NudgeTest::wave))).component(0).toArray(),
        0.05f);
    OperatorCheck.require(nudge);
  }
}
