package org.resolvent.measurement.view;

import java.util.Arrays;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.blocks.Binning;

/** Fills unobserved voxels smoothly, as a starting point. */
public final class Gaps {
  private Gaps() {}

  /** A copy of the view's data whose unobserved voxels come from ever coarser averages. */
  public static Volume fill(View view) {
    Volume filled = fromAverages(view);
    Volume mask = view.mask();
    if (mask != null) {
      bridgePlanes(filled, mask);
    }
    return filled;
  }

  /**
   * A plane with no observed voxel is more like the nearest that have some than like any average.
   */
  private static void bridgePlanes(Volume filled, Volume mask) {
    Shape shape = mask.shape();
    Volume counts = Binning.sum(mask, shape.width(), shape.height(), 1);
    NavigableSet<Integer> seen = new TreeSet<>();
    IntStream.range(0, shape.depth()).filter(z -> counts.get(0, 0, z) > 0).forEach(seen::add);
    for (int z = 0; z < shape.depth() && !seen.isEmpty(); z++) {
      int before = Objects.requireNonNullElse(seen.floor(z), seen.first());
      int after = Objects.requireNonNullElse(seen.ceiling(z), before);
      float share = after > before ? (float) (z - before) / (after - before) : 0;
      for (int y = 0; y < shape.height() && before != z; y++) {
        for (int x = 0; x < shape.width(); x++) {
          filled.set(
              x, y, z, (1 - share) * filled.get(x, y, before) + share * filled.get(x, y, after));
        }
      }
    }
  }

  private static Volume fromAverages(View view) {
    Volume mask = view.mask();
    if (mask == null || view.shape().voxels() == 1 || mask.min() > 0) {
      return view.data().copy();
    }
    Volume weights = Binning.sum(mask, 2, 2, 2);
    Volume sums = Binning.sum(Field.of(view.data().copy()).multiply(mask).component(0), 2, 2, 2);
    Volume means =
        Volume.of(sums.shape(), (x, y, z) -> sums.get(x, y, z) / Math.max(1, weights.get(x, y, z)));
    Volume coarse =
        fromAverages(new View(means, null, weights.replace(weight -> Math.min(weight, 1))));
    return Volume.of(
        view.shape(),
        (x, y, z) ->
            mask.get(x, y, z) != 0 ? view.data().get(x, y, z) : interpolate(coarse, x, y, z));
  }

  /** The median of each voxel's 3×3 neighbourhood in its plane. */
  public static Volume median(Volume volume) {
    Shape shape = volume.shape();
    return Volume.of(
        shape,
        (x, y, z) -> {
          float[] around = new float[9];
          for (int k = 0; k < 9; k++) {
            around[k] =
                volume.get(
                    Math.max(0, Math.min(shape.width() - 1, x + k % 3 - 1)),
                    Math.max(0, Math.min(shape.height() - 1, y + k / 3 - 1)),
                    z);
          }
          Arrays.sort(around);
          return around[4];
        });
  }

  /** Bilinear within the plane, at the centre of a voxel of the twice finer grid. */
  private static double interpolate(Volume coarse, int x, int y, int z) {
    int nextX = Math.max(0, Math.min(coarse.shape().width() - 1, x / 2 + 2 * (x % 2) - 1));
    int nextY = Math.max(0, Math.min(coarse.shape().height() - 1, y / 2 + 2 * (y % 2) - 1));
    return (9.0 * coarse.get(x / 2, y / 2, z / 2)
            + 3 * coarse.get(nextX, y / 2, z / 2)
            + 3 * coarse.get(x / 2, nextY, z / 2)
            + coarse.get(nextX, nextY, z / 2))
        / 16;
  }
}
