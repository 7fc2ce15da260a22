package org.resolvent.fft;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jtransforms.fft.DoubleFFT_3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resolvent.array.Field;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;

class RealFftTest {
  private static Volume noise(Shape shape) {
    return Field.random(Space.of(shape), shape.voxels()).component(0);
  }

  private static Spectrum transform(Volume volume) {
    Spectrum spectrum = Spectrum.zero(volume.shape());
    new RealFft(volume.shape()).forward(volume, spectrum);
    return spectrum;
  }

  @Property(tries = 80, seed = "1")
  void matchesTheDefinitionAndInverts(
      @ForAll @IntRange(min = 1, max = 26) int width,
      @ForAll @IntRange(min = 1, max = 26) int height,
      @ForAll @IntRange(min = 1, max = 7) int depth) {
    Shape shape = new Shape(width, height, depth);
    Volume volume = noise(shape);
    Spectrum spectrum = transform(volume);
    Random random = new Random(1);
    for (int probe = 0; probe < 10; probe++) {
      int kx = random.nextInt(width);
      int ky = random.nextInt(height / 2 + 1);
      int kz = random.nextInt(depth);
      Volume.Formula phase =
          (x, y, z) ->
              -2
                  * Math.PI
                  * ((double) x * kx / width + (double) y * ky / height + (double) z * kz / depth);
      double re =
          Volume.of(shape, (x, y, z) -> volume.get(x, y, z) * Math.cos(phase.at(x, y, z))).sum();
      double im =
          Volume.of(shape, (x, y, z) -> volume.get(x, y, z) * Math.sin(phase.at(x, y, z))).sum();
      assertEquals(re, spectrum.re().get(ky, kx, kz), 1e-3);
      assertEquals(im, spectrum.im().get(ky, kx, kz), 1e-3);
    }
    Volume back = new Volume(shape);
    new RealFft(shape).inverse(spectrum, back);
    assertArrayEquals(volume.toArray(), back.toArray(), 1e-5f);
    Field parts = Field.of(spectrum.re(), spectrum.im());
    double energy =
        Parallel.sumStrips(
            parts.space().shape(),
            strip ->
                Spectrum.energy(shape, strip, strip.of(spectrum.re()))
                    + Spectrum.energy(shape, strip, strip.of(spectrum.im())));
    assertEquals(Field.of(volume).dot(Field.of(volume)), energy, 1e-5 * energy);
  }

  @ParameterizedTest
  @CsvSource({"270,150,12", "1500,20,2", "9,1458,3", "125,75,25", "97,202,11"})
  void matchesJTransforms(int width, int height, int depth) {
    Volume volume = noise(new Shape(width, height, depth));
    float[] values = volume.toArray();
    double[] expected = new double[2 * values.length];
    for (int i = 0; i < values.length; i++) {
      expected[2 * i] = values[i];
    }
    new DoubleFFT_3D(depth, height, width).complexForward(expected);
    Spectrum spectrum = transform(volume);
    Volume error =
        Volume.of(
            spectrum.re().shape(),
            (ky, kx, kz) -> {
              int i = 2 * ((kz * height + ky) * width + kx);
              return Math.hypot(
                  expected[i] - spectrum.re().get(ky, kx, kz),
                  expected[i + 1] - spectrum.im().get(ky, kx, kz));
            });
    assertEquals(0, error.max(), 3e-6 * Math.sqrt(values.length));
  }

  @ParameterizedTest
  @CsvSource({"400,360,1", "64,48,20"})
  void isBitIdenticalForAnyThreadCount(int width, int height, int depth) {
    Volume volume = noise(new Shape(width, height, depth));
    float[] alone = Parallel.withThreads(1, () -> transform(volume)).im().toArray();
    for (int threads : new int[] {2, 3, 7}) {
      assertArrayEquals(
          alone, Parallel.withThreads(threads, () -> transform(volume)).im().toArray());
    }
  }

  @Test
  void fastSizesAreTheLeastSmoothOnes() {
    assertEquals(new Shape(108, 216, 1), FftSizes.atLeast(new Shape(101, 201, 1)));
    assertEquals(new Shape(45, 48, 45), FftSizes.atLeast(new Shape(45, 45, 45)));
  }
}
