package org.resolvent.calibration.trial;

import java.util.Arrays;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.blocks.Coarse;
import org.resolvent.blocks.Quantile;
import org.resolvent.measurement.Detector;
import org.resolvent.measurement.Response;
import org.resolvent.measurement.view.Gaps;
import org.resolvent.measurement.view.View;

/**
 * How much each part of a view may count when settings are chosen. A bead can hold more contrast
 * than all the rest, and so could gain more from too little smoothing than the rest loses. So a
 * block counts the less, the more its contrast exceeds that of the ordinary busy ones.
 */
final class Influence {
  /** Contrast is judged in blocks of this side, in which noise averages out. */
  static final int BLOCK = 8;

  /** The depth of the blocks whose influence is limited. */
  private static final int INFLUENCE_PLANES = 4;

  /** A block is busy if its variance exceeds the noise's by so many standard errors. */
  private static final double BUSY_DEVIATIONS = 4;

  /** A block counts in full up to this multiple of the busy ones' median contrast. */
  private static final double MOST_CONTRAST = 10;

  /** What is saturated is taken to have this multiple of the contrast that is left of it. */
  private static final double CLIPPED_CONTRAST = 100;

  private Influence() {}

  /** A factor of at most 1 for each voxel; 0 where unobserved. */
  static Volume of(View view, Response response) {
    Shape shape = view.shape();
    Shape block = Shape.of(axis -> Math.min(shape.size(axis), axis < 2 ? BLOCK : INFLUENCE_PLANES));
    Volume factors = ofBlocks(view, response, block);
    return Volume.of(
        shape,
        (x, y, z) ->
            view.observed(x, y, z)
                ? factors.get(x / block.width(), y / block.height(), z / block.depth())
                : 0);
  }

  /** A factor for each block. */
  static Volume ofBlocks(View view, Response response, Shape block) {
    Coarse blocks = new Coarse(view.shape(), block);
    Volume own = contrasts(view, response.detector(), blocks);
    if (Double.isFinite(response.saturation())) {
      Volume clipped =
          blocks.sums(view.data().copy().replace(value -> value >= response.saturation() ? 1 : 0));
      Field.of(own).multiply(clipped.replace(count -> count > 0 ? CLIPPED_CONTRAST : 1));
    }
    // The errors of an object reach into the blocks around it.
    Volume contrasts = Volume.of(own.shape(), (x, y, z) -> highestAround(own, x, y, z));
    double[] busy =
        Arrays.stream(Field.of(contrasts).toArray()).filter(contrast -> contrast > 0).toArray();
    double cap = MOST_CONTRAST * Math.max(1, Quantile.median(busy));
    return contrasts.replace(contrast -> Math.pow(cap / Math.max(cap, contrast), 2));
  }

  /** The variance within each block, as far as it is clearly more than noise; else 0. */
  private static Volume contrasts(View view, Detector detector, Coarse blocks) {
    double mean = view.mean();
    double base = mean + view.meanShading();
    double unit = Math.sqrt(detector.variance(base));
    Volume values = Gaps.fill(view).affine(1, -mean).affine(1 / unit, 0);
    Volume sums = blocks.sums(values);
    Volume squares = blocks.sums(Field.of(values).multiply(values).component(0));
    return Volume.of(
        sums.shape(),
        (x, y, z) -> {
          double count = blocks.voxelsOf(x, y, z);
          double level = sums.get(x, y, z) / count;
          double noise =
              detector.variance(
                      mean
                          + unit * level
                          + view.shadingAt(x * blocks.block().width(), y * blocks.block().height()))
                  / (unit * unit);
          double excess = squares.get(x, y, z) / count - level * level - noise;
          return excess > noise * BUSY_DEVIATIONS * Math.sqrt(2 / count) ? excess : 0;
        });
  }

  private static double highestAround(Volume values, int x, int y, int z) {
    Shape shape = values.shape();
    double highest = 0;
    for (int k = Math.max(0, z - 1); k <= Math.min(shape.depth() - 1, z + 1); k++) {
      for (int j = Math.max(0, y - 1); j <= Math.min(shape.height() - 1, y + 1); j++) {
        for (int i = Math.max(0, x - 1); i <= Math.min(shape.width() - 1, x + 1); i++) {
          highest = Math.max(highest, values.get(i, j, k));
        }
      }
    }
    return highest;
  }
}
