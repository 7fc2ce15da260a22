package org.resolvent.experiment;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.imglib2.RandomAccess;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.resolvent.array.Field;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.core.BadInputException;
import org.resolvent.image.Volumes;
import org.resolvent.operator.Boundary;

class SimulationTest {
  private static final Shape MANY = new Shape(250, 200, 2);

  private static float[] samples(Noise noise, float mean) {
    return Simulation.measure(new Volume(MANY).fill(mean), noise, 1, 0).toArray();
  }

  private static double mean(float[] values, DoubleUnaryOperator of) {
    return IntStream.range(0, values.length)
        .mapToDouble(i -> of.applyAsDouble(values[i]))
        .average()
        .orElseThrow();
  }

  @ParameterizedTest
  @EnumSource(Boundary.class)
  void blursAsTheNaiveSumDoes(Boundary boundary) {
    Shape shape = new Shape(7, 5, 2);
    Volume scene = Field.random(Space.of(shape), 1).component(0);
    Volume psf = Field.random(Space.of(new Shape(4, 3, 7)), 2).component(0).replace(Math::abs);
    RandomAccess<FloatType> beyond =
        (boundary == Boundary.OPEN
                ? Views.extendMirrorDouble(Volumes.toImage(scene))
                : Views.extendPeriodic(Volumes.toImage(scene)))
            .randomAccess();
    float[] kernel = psf.toArray();
    Volume blurred = Simulation.blur(scene, psf, boundary);
    for (int i = 0; i < shape.voxels(); i++) {
      double sum = 0;
      for (int k = 0; k < kernel.length; k++) {
        sum +=
            kernel[k]
                * beyond
                    .setPositionAndGet(
                        i % 7 - k % 4 + 2, i / 7 % 5 - k / 4 % 3 + 1, i / 35 - k / 12 + 3)
                    .get();
      }
      assertEquals(sum / psf.sum(), blurred.toArray()[i], 1e-6);
    }
  }

  /** Kolmogorov's distance stays below 1.95 / √n in 999 of 1000 samples. */
  @ParameterizedTest
  @ValueSource(floats = {0.25f, 9.5f, 10, 47, 5000})
  void countsPhotonsByPoissonsLaw(float photons) {
    float[] values = samples(Noise.poisson(2, 100), 100 + 2 * photons);
    PoissonDistribution law = new PoissonDistribution(photons);
    for (double z = -3; z <= 3; z += 0.25) {
      int count = (int) (photons + z * Math.sqrt(photons));
      assertEquals(
          law.cumulativeProbability(count),
          mean(values, y -> y <= 100 + 2 * count ? 1 : 0),
          1.95 / Math.sqrt(values.length));
    }
    assertEquals(0, mean(values, y -> y % 2));
  }

  @Test
  void hasTheMomentsOfEachModel() {
    assertEquals(9, mean(samples(Noise.gaussian(3), 50), y -> (y - 50) * (y - 50)), 0.15);
    float[] mixed = samples(Noise.poisson(2, 10).then(Noise.gaussian(3)), 50);
    assertEquals(50, mean(mixed, y -> y), 0.1);
    assertEquals(2 * 40 + 9, mean(mixed, y -> (y - 50) * (y - 50)), 1.5);
    assertEquals(
        1, mean(samples(Noise.poisson(1, 0), 1e10f), y -> (y - 1e10) * (y - 1e10) / 1e10), 0.02);
    assertEquals(1, mean(samples(Noise.poisson(2, 10), 3), y -> y == 10 ? 1 : 0));
    float[] impulses = samples(Noise.impulse(0.2, 0, 9), 4);
    assertEquals(0.8, mean(impulses, y -> y == 4 ? 1 : 0), 0.005);
    assertEquals(0.1, mean(impulses, y -> y == 9 ? 1 : 0), 0.005);
  }

  @Test
  void repeatsForASeedAndIsIndependentOtherwise() {
    Volume zero = new Volume(MANY);
    Supplier<Volume> draw = () -> Simulation.measure(zero, Noise.gaussian(1), 7, 0);
    Volume first = Parallel.withThreads(1, draw);
    assertArrayEquals(first.toArray(), Parallel.withThreads(3, draw).toArray());
    for (Volume other :
        List.of(
            Simulation.measure(zero, Noise.gaussian(1), 8, 0),
            Simulation.measure(zero, Noise.gaussian(1), 7, 1),
            Volume.of(MANY, (x, y, z) -> first.get(x, (y + 1) % 200, z)),
            Volume.of(MANY, (x, y, z) -> first.get(x, y, 1 - z)))) {
      assertEquals(0, Field.of(first).dot(Field.of(other)) / MANY.voxels(), 0.015);
    }
  }

  @Test
  void refusesWhatItCannotSimulate() {
    Volume ones = new Volume(Shape.of(3, 3)).fill(1);
    Volume holes = ones.copy().fill(Float.NaN);
    assertThrows(
        BadInputException.class,
        () -> Simulation.blur(ones, new Volume(ones.shape()), Boundary.OPEN));
    assertThrows(BadInputException.class, () -> Simulation.blur(ones, holes, Boundary.OPEN));
    assertThrows(
        BadInputException.class, () -> Simulation.measure(holes, Noise.poisson(1, 0), 1, 0));
    assertThrows(BadInputException.class, () -> Noise.impulse(1.5, 0, 1));
  }
}
