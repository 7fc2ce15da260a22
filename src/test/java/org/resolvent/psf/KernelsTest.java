package org.resolvent.psf;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.resolvent.psf.PsfAssertions.distance;
import static org.resolvent.psf.PsfAssertions.moment;
import static org.resolvent.psf.PsfAssertions.refuses;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.image.Volumes;
import org.resolvent.psf.optics.Kernels;

class KernelsTest {
  @Test
  void aGaussianGainsThePixelsVariance() {
    Volume kernel = Volumes.read(Kernels.gaussian(1.5, 2, 0));
    assertEquals(1, kernel.shape().depth());
    assertEquals(1.5 * 1.5 + 1.0 / 12, moment(kernel, 0, 2), 2e-3);
    assertEquals(4 + 1.0 / 12, moment(kernel, 1, 2), 4e-3);
    assertEquals(Math.sqrt(8 * Math.log(2) * (4 + 1.0 / 12)), Widths.of(kernel).y(), 0.03);
  }

  @Test
  void aBoxOfEvenSizeStaysCentred() {
    assertArrayEquals(
        new float[] {0.125f, 0.25f, 0.25f, 0.25f, 0.125f},
        Volumes.read(Kernels.box(4, 1, 1)).toArray());
    Volume seven = Volumes.read(Kernels.box(7, 7, 1));
    assertEquals(Shape.of(7, 7), seven.shape());
    assertEquals(1.0 / 49, seven.min(), 1e-8);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 1.2, 5, 8.4})
  void aDiscMatchesCountedPoints(double diameter) {
    int n = 300;
    Volume counted =
        Volume.of(
            Shape.of(11, 11),
            (x, y, z) ->
                IntStream.range(0, n * n)
                    .filter(
                        i ->
                            Math.hypot(x - 5.5 + (i % n + 0.5) / n, y - 5.5 + (i / n + 0.5) / n)
                                < diameter / 2)
                    .count());
    assertEquals(0, distance(counted, Volumes.read(Kernels.disc(diameter))), 1e-3);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 30, 45, 90, 117, 180, -70})
  void aMotionMatchesCountedPoints(double degrees) {
    Volume counted = new Volume(Shape.of(11, 11));
    for (double t = -4.2 + 5e-5; t < 4.2; t += 1e-4) {
      int x = 5 + (int) Math.round(t * Math.cos(Math.toRadians(degrees)));
      int y = 5 - (int) Math.round(t * Math.sin(Math.toRadians(degrees)));
      counted.set(x, y, 0, counted.get(x, y, 0) + 1);
    }
    assertEquals(0, distance(counted, Volumes.read(Kernels.motion(8.4, degrees))), 1e-3);
  }

  @Test
  void refusesImpossibleSizes() {
    refuses("sigma", () -> Kernels.gaussian(-1, 1, 1));
    refuses("diameter", () -> Kernels.disc(0));
    refuses("length", () -> Kernels.motion(1e9, 0));
    refuses("MB", () -> Kernels.box(9000, 9000, 9000));
  }
}
