package org.resolvent.measurement.blur;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;

/**
 * The part of a PSF that carries fine detail.
 *
 * @param block about as wide as the peak at half its height, and at least 2×2
 * @param light the share of the light that it would hold at the peak's height, at most 1
 */
public record Core(Shape block, double light) {
  /** The block's side over the width at half height. */
  private static final double WIDTH_SHARE = 0.8;

  /** Of a PSF, in an image of some size. */
  public static Core of(Volume psf, Shape image) {
    Shape block =
        Shape.of(
            axis ->
                (int)
                    Math.min(
                        image.size(axis),
                        Math.max(
                            axis < 2 ? 2 : 1,
                            Math.round(WIDTH_SHARE * Math.rint(width(psf, axis))))));
    return new Core(block, Math.min(1, psf.max() * (double) block.voxels()));
  }

  /** The voxels above half the highest on the line through the origin. */
  public static double width(Volume psf, int axis) {
    Shape shape = psf.shape();
    double[] line =
        IntStream.range(0, shape.size(axis))
            .mapToDouble(
                i ->
                    psf.get(
                        axis == 0 ? i : shape.width() / 2,
                        axis == 1 ? i : shape.height() / 2,
                        axis == 2 ? i : shape.depth() / 2))
            .toArray();
    double half = Arrays.stream(line).max().orElse(0) / 2;
    return Arrays.stream(line).map(value -> Math.min(1, Math.max(0, value / half - 0.5))).sum();
  }
}
