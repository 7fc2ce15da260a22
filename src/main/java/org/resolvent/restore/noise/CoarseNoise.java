package org.resolvent.restore.noise;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.blocks.Coarse;
import org.resolvent.restore.model.Detector;
import org.resolvent.restore.view.View;

/**
 * Noise that neighbours share is stronger in blocks, where a prior acts, than in the finest detail,
 * where its level is measured. A scene is too. But from blocks of 2 pixels to blocks of 4 the
 * excess of such noise grows 2 to 3 times and levels off, while that of a scene grows 8 times or
 * more.
 */
public final class CoarseNoise {
  private static final double NOISE_GROWTH = 4;
  private static final double SCENE_GROWTH = 8;

  /** Powers are compared in regions of this side, and in this share of them, the quietest. */
  private static final int REGION = 16;

  private static final double QUIET_SHARE = 0.4;

  private CoarseNoise() {}

  /** The noise's power in blocks over that in the finest detail; 1 unless it is shared. */
  public static double inflation(View view, Detector detector) {
    Shape shape = view.shape();
    if (Math.min(shape.width(), shape.height()) < 2 * REGION
        || SharedNoise.of(view, detector).inflation() == 1) {
      return 1;
    }
    float[] levels = view.blockMeans(Shape.of(REGION, REGION)).toArray();
    float[] finest = power(view.data(), 1);
    float[] coarsest = power(view.data(), 8);
    List<Integer> observed =
        IntStream.range(0, finest.length)
            .filter(i -> finest[i] > 0 && !Float.isNaN(levels[i]))
            .boxed()
            .sorted(Comparator.comparingDouble(i -> coarsest[i] / finest[i]))
            .toList();
    List<Integer> quiet = observed.subList(0, (int) Math.ceil(QUIET_SHARE * observed.size()));
    double inTwos = medianRatio(power(view.data(), 2), finest, quiet);
    double inFours = medianRatio(power(view.data(), 4), finest, quiet);
    if (!(Math.min(inTwos, inFours) > 1)) {
      return 1;
    }
    double asNoise = (SCENE_GROWTH - (inFours - 1) / (inTwos - 1)) / (SCENE_GROWTH - NOISE_GROWTH);
    return Math.pow(inTwos * inFours, Math.max(0, Math.min(1, asNoise)) / 2);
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
    Volume squares =
        Volume.of(
            shape,
            (x, y, z) -> {
              int atX = Math.max(1, Math.min(shape.width() - 2, x));
              int atY = Math.max(1, Math.min(shape.height() - 2, y));
              double bend =
                  bend(means, atX, atY - 1, z)
                      - 2 * bend(means, atX, atY, z)
                      + bend(means, atX, atY + 1, z);
              return side * side * bend * bend;
            });
    return new Coarse(shape, Shape.of(REGION / side, REGION / side)).plainMeans(squares).toArray();
  }

  private static double bend(Volume means, int x, int y, int z) {
    return means.get(x - 1, y, z) - 2.0 * means.get(x, y, z) + means.get(x + 1, y, z);
  }
}
