package org.resolvent.psf.sampling;

import java.util.function.BiConsumer;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;

/** Applies a one-dimensional operation to every line of a volume along an axis. */
public final class Lines {
  private Lines() {}

  /** A value of a line whose ends repeat for ever. */
  public static double clamped(double[] values, int i) {
    return values[Math.max(0, Math.min(values.length - 1, i))];
  }

  /** A new volume whose lines, of {@code length} voxels, the operation fills from the old ones. */
  public static Volume map(
      Volume source, int axis, int length, BiConsumer<double[], double[]> operation) {
    Shape shape = source.shape();
    Volume target = new Volume(Shape.of(a -> a == axis ? length : shape.size(a)));
    int inner = axis == 0 ? 1 : 0;
    int outer = axis == 2 ? 1 : 2;
    Parallel.forEach(
        shape.size(outer),
        (slice, scratch) -> {
          double[] from = new double[shape.size(axis)];
          double[] to = new double[length];
          int[] at = new int[3];
          at[outer] = slice;
          for (int line = 0; line < shape.size(inner); line++) {
            at[inner] = line;
            for (int i = 0; i < from.length; i++) {
              at[axis] = i;
              from[i] = source.get(at[0], at[1], at[2]);
            }
            operation.accept(from, to);
            for (int i = 0; i < length; i++) {
              at[axis] = i;
              target.set(at[0], at[1], at[2], (float) to[i]);
            }
          }
        });
    return target;
  }

  /** The sums over the square of side {@code 2 reach + 1} around each voxel, within its plane. */
  public static Volume squareSums(Volume source, int reach) {
    BiConsumer<double[], double[]> sums =
        (from, to) -> {
          for (int i = 1; i < from.length; i++) {
            from[i] += from[i - 1];
          }
          for (int i = 0; i < to.length; i++) {
            to[i] = clamped(from, i + reach) - (i > reach ? from[i - reach - 1] : 0);
          }
        };
    Shape shape = source.shape();
    return map(map(source, 0, shape.width(), sums), 1, shape.height(), sums);
  }
}
