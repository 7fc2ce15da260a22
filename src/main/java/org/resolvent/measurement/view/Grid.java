package org.resolvent.measurement.view;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.resolvent.array.Field;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.fft.FftSizes;
import org.resolvent.operator.Boundary;
import org.resolvent.operator.Crop;

/**
 * Where the unknown lives: a padded shape, and the window of it that the images cover.
 *
 * <p>With open boundaries the padding along an axis is half the PSF's size, in all. No observed
 * voxel then sees the far side of the image, and the two sides share padding only where the PSF's
 * tails reach it.
 */
public record Grid(Shape shape, Window window) {
  /** A small kernel has no faint tails, so up to this size each side gets padding of its own. */
  private static final int LEAST_PADDING = 16;

  /** The same along z for the fitted prior, which has learnt what shared padding holds. */
  private static final int LEAST_PLANES = 8;

  /** The outermost planes of a PSF are faint or tapered, and often save a step to the next size. */
  private static final double AXIAL_SHARE = 0.47;

  /** Smoothing seldom reaches further, within a plane and across planes. */
  private static final int MIRRORED_PIXELS = 16;

  private static final int MIRRORED_PLANES = 3;

  /** What keeps opposite borders apart under the fitted prior. In a stack, more is too dear. */
  private static final Shape AROUND_PLANE = Shape.of(32, 32);

  private static final Shape AROUND_STACK = new Shape(12, 12, 4);

  public static Grid of(Shape image, List<Shape> psfs, Boundary boundary) {
    if (boundary == Boundary.PERIODIC) {
      return new Grid(image, Window.whole(image));
    }
    return around(image, axis -> padding(psfs, axis, LEAST_PADDING));
  }

  /** The same with enough padding for a prior that is periodic itself. */
  public static Grid padded(Shape image, List<Shape> psfs, Boundary boundary) {
    if (boundary == Boundary.PERIODIC) {
      return of(image, psfs, boundary);
    }
    Shape around = image.depth() > 1 ? AROUND_STACK : AROUND_PLANE;
    return around(
        image,
        axis ->
            Math.max(
                padding(psfs, axis, axis < 2 ? LEAST_PADDING : LEAST_PLANES),
                axis == 2 && image.depth() == 1 ? 0 : around.size(axis)));
  }

  private static int padding(List<Shape> psfs, int axis, int least) {
    int extent = psfs.stream().mapToInt(psf -> psf.size(axis)).max().orElse(1);
    return Math.min(extent - 1, Math.max((int) (extent * (axis < 2 ? 0.5 : AXIAL_SHARE)), least));
  }

  private static Grid around(Shape image, IntUnaryOperator padding) {
    Shape shape = FftSizes.atLeast(Shape.of(axis -> image.size(axis) + padding.applyAsInt(axis)));
    return new Grid(shape, Window.centred(image, shape));
  }

  /** The grid of an image with no blur that goes on as its mirror image. */
  public static Grid mirrored(Shape image) {
    return around(
        image,
        axis -> 2 * Math.min(image.size(axis) - 1, axis < 2 ? MIRRORED_PIXELS : MIRRORED_PLANES));
  }

  /** With so many more voxels around the window, or all along an axis that has no room for them. */
  public Grid widened(int margin) {
    IntPredicate fits =
        axis -> window.start(axis) >= margin && window.end(axis) + margin <= shape.size(axis);
    IntUnaryOperator start = axis -> fits.test(axis) ? window.start(axis) - margin : 0;
    return new Grid(
        shape,
        new Window(
            start.applyAsInt(0),
            start.applyAsInt(1),
            start.applyAsInt(2),
            Shape.of(
                axis ->
                    fits.test(axis) ? window.shape().size(axis) + 2 * margin : shape.size(axis))));
  }

  /** A view continued into the padding by its mirror image. */
  public View mirror(View view) {
    Volume shading = view.shading();
    return new View(
        mirror(view.data()),
        null,
        view.mask() == null ? null : mirror(view.mask()),
        shading == null
            ? null
            : Volume.of(
                Shape.of(shape.width(), shape.height()),
                (x, y, z) -> shading.get(reflect(x, 0), reflect(y, 1), 0)),
        view.pool() == null ? null : view.pool().map(this::mirror));
  }

  private Volume mirror(Volume image) {
    return Volume.of(shape, (x, y, z) -> image.get(reflect(x, 0), reflect(y, 1), reflect(z, 2)));
  }

  private int reflect(int index, int axis) {
    int size = window.shape().size(axis);
    int turn = Math.floorMod(index - window.start(axis), 2 * size);
    return turn < size ? turn : 2 * size - 1 - turn;
  }

  /** An image continued into the padding by its edge voxels. */
  public Volume extend(Volume image) {
    Shape size = window.shape();
    Volume extended = Volume.toFill(shape);
    Parallel.forEachStrip(
        shape,
        strip -> {
          float[] values = strip.of(extended);
          int z = clamp(strip.plane() - window.z(), size.depth());
          for (int row = 0; row < strip.rows(); row++) {
            int start = row * shape.width();
            int first = start + window.x();
            int end = first + size.width();
            image.readRow(
                0,
                clamp(strip.firstRow() + row - window.y(), size.height()),
                z,
                values,
                first,
                size.width());
            Arrays.fill(values, start, first, values[first]);
            Arrays.fill(values, end, start + shape.width(), values[end - 1]);
          }
        });
    return extended;
  }

  /** An image with zeros in the padding. */
  public Volume embed(Volume image) {
    return new Crop(Space.of(shape), 0, window).adjoint(Field.of(image)).component(0);
  }

  private static int clamp(int index, int size) {
    return Math.max(0, Math.min(size - 1, index));
  }
}
