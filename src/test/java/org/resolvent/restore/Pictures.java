package org.resolvent.restore;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.image.Volumes;

/** Small seeded images for the tests of this package. */
final class Pictures {
  private Pictures() {}

  /** Curved ridges on a dark ground, with a peak of about 1. */
  static Volume ridges(Shape shape) {
    return Volume.of(
        shape,
        (x, y, z) -> {
          double phase = Math.sin(0.21 * x + 1.5 * Math.sin(0.08 * y) + 0.15 * z);
          return Math.exp(-12 * phase * phase) * (0.6 + 0.4 * Math.cos(0.05 * y));
        });
  }

  /**
   * Points of the given light on a square lattice, half a step from the border of the middle plane.
   */
  static Volume points(Shape shape, int step, DoubleBinaryOperator light) {
    return Volume.of(
        shape,
        (x, y, z) ->
            x % step == step / 2 && y % step == step / 2 && z == shape.depth() / 2
                ? light.applyAsDouble(x, y)
                : 0);
  }

  /** The photons of a scene that is blurred, with a gain of 2 on an offset of 100. */
  static Volume record(Volume scene, Volume psf, long seed) {
    return photons(blur(scene, psf, false), seed).affine(2, 100);
  }

  static Restoration automatic(Volume image, Volume psf) {
    return restore(observe(image, psf), Settings.automatic());
  }

  static boolean warns(Restoration restoration, String words) {
    return restoration.warnings().stream().anyMatch(warning -> warning.contains(words));
  }

  static double deviation(Volume values) {
    return Field.of(values.copy().affine(1, -values.mean())).norm()
        / Math.sqrt((double) values.shape().voxels());
  }

  /** A Gaussian with sum 1, of one plane unless {@code depth} is more. */
  static Volume psf(double sigma, int depth) {
    Volume psf =
        Volume.of(
            new Shape(9, 9, depth),
            (x, y, z) ->
                Math.exp(
                    -(Math.pow(x - 4, 2) + Math.pow(y - 4, 2) + Math.pow(z - depth / 2, 2))
                        / (2 * sigma * sigma)));
    return psf.affine(1 / psf.sum(), 0);
  }

  /** Convolution by its definition; the scene wraps around, or else goes on as its edge. */
  static Volume blur(Volume scene, Volume psf, boolean periodic) {
    Shape size = psf.shape();
    Shape shape = scene.shape();
    return Volume.of(
        shape,
        (x, y, z) -> {
          double sum = 0;
          for (int k = 0; k < size.depth(); k++) {
            for (int j = 0; j < size.height(); j++) {
              for (int i = 0; i < size.width(); i++) {
                sum +=
                    psf.get(i, j, k)
                        * scene.get(
                            inside(x - i + size.width() / 2, shape.width(), periodic),
                            inside(y - j + size.height() / 2, shape.height(), periodic),
                            inside(z - k + size.depth() / 2, shape.depth(), periodic));
              }
            }
          }
          return sum;
        });
  }

  private static int inside(int index, int size, boolean periodic) {
    return periodic ? Math.floorMod(index, size) : Math.max(0, Math.min(size - 1, index));
  }

  static Volume photons(Volume mean, long seed) {
    Well19937c random = new Well19937c(seed);
    float[] values = mean.toArray();
    for (int i = 0; i < values.length; i++) {
      values[i] =
          new PoissonDistribution(random, Math.max(1e-9, values[i]), 1e-12, 10_000).sample();
    }
    return Volume.of(mean.shape(), values);
  }

  static Volume withNoise(Volume clean, double sigma, long seed) {
    return Field.random(Space.of(clean.shape()), seed)
        .combine(sigma, 1, Field.of(clean))
        .component(0);
  }

  static Observation observe(Volume image) {
    return Observation.of(Volumes.toImage(image));
  }

  static Observation observe(Volume image, Volume psf) {
    return observe(image).withPsf(Volumes.toImage(psf));
  }

  static Restoration restore(Observation observation, Settings settings) {
    return Resolvent.fuse(List.of(observation), settings);
  }

  static Volume result(Restoration restoration) {
    return Volumes.read(restoration.image());
  }

  static double relativeError(Volume result, Volume truth) {
    return Field.of(result).distance(Field.of(truth)) / Field.of(truth).norm();
  }
}
