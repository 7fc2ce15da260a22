package org.resolvent.experiment;

import java.util.SplittableRandom;
import org.resolvent.array.Field;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.core.BadInputException;
import org.resolvent.fft.FftSizes;
import org.resolvent.operator.Boundary;
import org.resolvent.operator.Convolution;

/** The two steps of imaging: blur, and seeded noise. */
public final class Simulation {
  private Simulation() {}

  /**
   * H x as a restoration defines it: the PSF is scaled to sum 1, and its origin is index n / 2.
   * Beyond an open boundary the scene goes on as its mirror image.
   */
  public static Volume blur(Volume scene, Volume psf, Boundary boundary) {
    double light = psf.sum();
    if (!(light > 0) || Double.isInfinite(light)) {
      throw new BadInputException(
          "The PSF's voxels must add up to a number above 0, not " + light + ".");
    }
    requireFinite(scene);
    Volume kernel = psf.copy().affine(1 / light, 0);
    Shape size = scene.shape();
    if (boundary == Boundary.PERIODIC) {
      return new Convolution(size, kernel).apply(Field.of(scene)).component(0);
    }
    Shape grid =
        Shape.of(axis -> FftSizes.atLeast(size.size(axis) + psf.shape().size(axis) / 2 * 2));
    Window window = Window.centred(size, grid);
    Volume padded =
        Volume.of(
            grid,
            (x, y, z) ->
                scene.get(
                    mirror(x - window.x(), size.width()),
                    mirror(y - window.y(), size.height()),
                    mirror(z - window.z(), size.depth())));
    return new Convolution(grid, kernel, window).apply(Field.of(padded)).component(0);
  }

  private static int mirror(int index, int size) {
    int folded = Math.floorMod(index, 2 * size);
    return folded < size ? folded : 2 * size - 1 - folded;
  }

  /**
   * A noisy copy. Each row has a generator of its own, so the seed alone fixes the result; volumes
   * of one seed and different numbers get independent noise.
   */
  public static Volume measure(Volume means, Noise noise, long seed, int number) {
    requireFinite(means);
    Shape shape = means.shape();
    Volume measured = new Volume(shape);
    long first = new SplittableRandom(seed).nextLong() + ((long) number << 40);
    Parallel.forEachStrip(
        shape,
        strip -> {
          float[] from = strip.of(means);
          float[] to = strip.of(measured);
          for (int row = 0; row < strip.rows(); row++) {
            long index = (long) strip.plane() * shape.height() + strip.firstRow() + row;
            SplittableRandom random = new SplittableRandom(first + index).split();
            for (int i = row * shape.width(); i < (row + 1) * shape.width(); i++) {
              to[i] = (float) noise.sample(from[i], random);
            }
          }
        });
    return measured;
  }

  static void requireFinite(Volume scene) {
    if (!Double.isFinite(scene.sum())) {
      throw new BadInputException(
          "The image has NaN or infinite voxels: fill them first, with Inpaint.");
    }
  }
}
