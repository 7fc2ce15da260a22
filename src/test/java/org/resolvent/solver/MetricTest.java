package org.resolvent.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.core.BadInputException;
import org.resolvent.fft.Spectrum;

class MetricTest {
  private static final Shape SHAPE = new Shape(6, 5, 4);

  @Test
  void fourierMetricScalesEachWaveByItsStep() {
    Spectrum.Symbol steps = (x, y, z) -> 8 + Math.cos(x) + 2 * Math.cos(y) + 4 * Math.cos(z);
    double[] omega = {2 * Math.PI / 6, 4 * Math.PI / 5, 6 * Math.PI / 4};
    Field wave =
        Field.of(
            Volume.of(
                SHAPE, (x, y, z) -> Math.sin(omega[0] * x + omega[1] * y + omega[2] * z + 1)));
    double[] expected = wave.copy().scale(steps.at(omega[0], omega[1], omega[2])).toArray();
    Metric.fourier(SHAPE, steps).apply(wave);
    assertArrayEquals(expected, wave.toArray(), 1e-5);
  }

  @Test
  void powersMultiplesAndNormsAgree() {
    for (Metric metric :
        List.of(
            new Metric.Scalar(3),
            new Metric.PerVoxel(Volume.of(SHAPE, (x, y, z) -> 3.0 / (1 + x + y + z))),
            Metric.fourier(SHAPE, (x, y, z) -> 2 + Math.cos(x + z)))) {
      Field x = Field.random(Space.of(SHAPE), 1);
      metric.times(2).apply(x);
      metric.power(-0.5).apply(x);
      metric.power(-0.5).apply(x);
      assertArrayEquals(Field.random(Space.of(SHAPE), 1).scale(2).toArray(), x.toArray(), 1e-5);
      assertEquals(3, metric.norm(), 1e-6);
    }
  }

  @Test
  void refusesStepsThatAreNotPositiveNumbers() {
    for (double bad : new double[] {0, -1, Double.NaN, Double.POSITIVE_INFINITY}) {
      assertThrows(BadInputException.class, () -> new Metric.Scalar(bad));
      assertThrows(
          BadInputException.class, () -> new Metric.PerVoxel(Field.vector(1, bad).component(0)));
      assertThrows(
          BadInputException.class, () -> Metric.fourier(SHAPE, (x, y, z) -> x == 0 ? bad : 1));
    }
  }
}
