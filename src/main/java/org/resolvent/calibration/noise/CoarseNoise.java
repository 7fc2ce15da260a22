package org.resolvent.calibration.noise;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.blocks.Coarse;
import org.resolvent.blocks.Quantile;
import org.resolvent.measurement.view.View;

/** Tells filtered noise by its power in blocks of several sizes. */
public final class CoarseNoise {
  /** Powers are compared in regions of this side, and in this share of them, the quietest. */
  private static final int REGION = 16;

  private static final double QUIET_SHARE = 0.4;

  /** Filtered noise falls by this factor in an octave, and varies by less between quiet regions. */
  private static final double FILTERED_FALL = 10;

  private static final double EVEN = 4;

  private CoarseNoise() {}

  /**
   * The deviation of noise whose finest detail a filter has removed. A detector's noise is level at
   * the highest frequencies, and this falls. Unlike a scene with no noise, it is everywhere.
   */
  public static OptionalDouble filtered(View view) {
    if (isSmall(view)) {
      return OptionalDouble.empty();
    }
    float[] finest = power(view.data(), 1);
    float[] inTwos = power(view.data(), 2);
    List<Integer> quiet =
        quiet(view, new Volume(Shape.of(finest.length, 1)).fill(1).toArray(), inTwos);
    if (!(medianRatio(inTwos, finest, quiet) > FILTERED_FALL
        && quantile(inTwos, quiet, 1) < EVEN * quantile(inTwos, quiet, 0.1))) {
      return OptionalDouble.empty();
    }
    // Of white noise, a further difference along x and y leaves (70 / 6)² times the power.
    Volume twice = Volume.of(view.shape(), (x, y, z) -> detail(view.data(), x, y, z));
    boolean falls = medianRatio(power(twice, 1), finest, quiet) < 70.0 * 70 / 36 / FILTERED_FALL;
    boolean rounded =
        quantile(finest, quiet, 0.5) < 6 / 12.0
            && view.data().copy().replace(value -> Math.abs(value % 1)).max() == 0;
    return falls || rounded
        ? OptionalDouble.of(Math.sqrt(quantile(power(view.data(), 4), quiet, 0.25)))
        : OptionalDouble.empty();
  }

  /** As a variance. */
  private static double quantile(float[] powers, List<Integer> regions, double share) {
    return Quantile.of(regions.stream().mapToDouble(i -> powers[i] / 36).toArray(), share);
  }

  private static boolean isSmall(View view) {
    return Math.min(view.shape().width(), view.shape().height()) < 2 * REGION;
  }

  /** The regions in which a coarse power exceeds a finer one least. */
  private static List<Integer> quiet(View view, float[] finer, float[] coarser) {
    float[] levels = view.blockMeans(Shape.of(REGION, REGION)).toArray();
    List<Integer> observed =
        IntStream.range(0, finer.length)
            .filter(i -> finer[i] > 0 && !Float.isNaN(levels[i]))
            .boxed()
            .sorted(Comparator.comparingDouble(i -> coarser[i] / finer[i]))
            .toList();
    return observed.subList(0, (int) Math.ceil(QUIET_SHARE * observed.size()));
  }

  private static double medianRatio(float[] above, float[] below, List<Integer> regions) {
    return new Median().evaluate(regions.stream().mapToDouble(i -> above[i] / below[i]).toArray());
  }

  /**
   * For each region, the mean square of d_x² d_y² on blocks, the same at any side in white noise.
   */
  private static float[] power(Volume image, int side) {
    Volume means = new Coarse(image.shape(), Shape.of(side, side)).plainMeans(image);
    Shape shape = means.shape();
    Volume squares = Volume.of(shape, (x, y, z) -> Math.pow(side * detail(means, x, y, z), 2));
    return new Coarse(shape, Shape.of(REGION / side, REGION / side)).plainMeans(squares).toArray();
  }

  private static double detail(Volume means, int x, int y, int z) {
    int atX = Math.max(1, Math.min(means.shape().width() - 2, x));
    int atY = Math.max(1, Math.min(means.shape().height() - 2, y));
    return bend(means, atX, atY - 1, z)
        - 2 * bend(means, atX, atY, z)
        + bend(means, atX, atY + 1, z);
  }

  private static double bend(Volume means, int x, int y, int z) {
    return means.get(x - 1, y, z) - 2.0 * means.get(x, y, z) + means.get(x + 1, y, z);
  }
}
