package org.resolvent.measurement;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.blocks.Coarse;
import org.resolvent.measurement.view.View;
import org.resolvent.operator.Boundary;
import org.resolvent.operator.Differences;
import org.resolvent.operator.Tap;
import org.resolvent.restore.Finding;

/**
 * The correlation of the noise between neighbours along x and y, as a scanner's filter, a colour
 * camera or resampling leave it; 0 where it is not significant.
 */
public record SharedNoise(double alongX, double alongY) {
  public static final Finding.Kind PROCESSED =
      Finding.Kind.warning(
          "looks-processed",
          "noise",
          "The noise of {image} lacks its finest detail, as if other software had smoothed, resampled or deconvolved it. Little more can be recovered, and false detail may be: use the raw image if you have it.");

  /** No detector's noise is correlated so much along both axes. */
  private static final double SMOOTHED = 0.47;

  /** From this correlation on, and three standard errors, neighbours count as sharing noise. */
  private static final double SHARED_NOISE = 0.03;

  /** From this one on, the next neighbours do too. */
  private static final double WIDELY_SHARED_NOISE = 0.15;

  /** It is measured in blocks of this side, and in this share of them, the quietest. */
  private static final int SHARED_NOISE_BLOCK = 8;

  private static final double QUIET_SHARE = 0.4;

  /** The mean of −cos ω over the frequencies at which the noise's level is measured. */
  private static final double MEASURED_COSINE = 0.7;

  /** The sums of a block: of a difference's squares, and of its products with its neighbour. */
  private record Block(double squares, double products) {}

  public static SharedNoise of(View view, Detector detector) {
    return new SharedNoise(correlation(view, detector, 1, 0), correlation(view, detector, 0, 1));
  }

  /**
   * The noise's power at low frequencies, where the weight acts, over that at the high ones, where
   * its level was measured. Along each axis the spectrum is 1 + 2 ρ cos ω.
   */
  public double inflation() {
    return inflation(alongX) * inflation(alongY);
  }

  /** Whether software must have smoothed it. */
  public boolean isSmoothed() {
    return Math.min(alongX, alongY) > SMOOTHED;
  }

  /** The pixels over which noise with a correlation is shared. */
  public static int reach(double correlation) {
    return correlation > WIDELY_SHARED_NOISE ? 2 : correlation > 0 ? 1 : 0;
  }

  private static double inflation(double correlation) {
    double twice = 2 * Math.min(0.5, correlation);
    return (1 + twice) / (1 - MEASURED_COSINE * twice);
  }

  /** A fourth difference across (dx, dy) removes the scene, at least in the quietest blocks. */
  private static double correlation(View view, Detector detector, int dx, int dy) {
    Shape shape = view.shape();
    List<Tap> across = Tap.identity(0);
    for (int order = 0; order < 2; order++) {
      across = Tap.transposedDifference(Tap.difference(across, dx), dx);
    }
    List<Tap> beside =
        across.stream()
            .map(tap -> new Tap(0, tap.dx() + dx, tap.dy() + dy, 0, tap.factor()))
            .toList();
    Field pairs =
        new Differences(shape, 1, Boundary.OPEN)
            .stencil(List.of(across, beside))
            .apply(Field.of(view.data()))
            .scale(1 / Math.sqrt(detector.variance(view.recordedMean())));
    Shape size = Shape.of(axis -> axis < 2 ? Math.min(shape.size(axis), SHARED_NOISE_BLOCK) : 1);
    Coarse blocks = new Coarse(shape, size);
    Volume first = pairs.component(0);
    double[] products =
        Field.of(blocks.sums(Field.of(pairs.component(1)).multiply(first).component(0))).toArray();
    double[] squares =
        Field.of(blocks.sums(Field.of(first).multiply(first).component(0))).toArray();
    double[] levels = Field.of(view.blockMeans(size)).toArray();
    List<Block> quiet =
        IntStream.range(0, levels.length)
            .filter(i -> squares[i] > 0 && !Double.isNaN(levels[i]))
            .mapToObj(i -> new Block(squares[i], products[i]))
            .sorted(Comparator.comparingDouble(Block::squares))
            .toList();
    double error = Math.sqrt(3 / (QUIET_SHARE * quiet.size() * (double) size.voxels()));
    // Noise is shared in the very quietest blocks too, and what is left of a scene is not.
    double found = Math.min(mean(quiet, QUIET_SHARE), mean(quiet, QUIET_SHARE / 4) + 2 * error);

    return found > Math.max(SHARED_NOISE, 3 * error) ? found : 0;
  }

  private static double mean(List<Block> blocks, double share) {
    return blocks.stream()
        .limit((long) Math.ceil(share * blocks.size()))
        .mapToDouble(block -> block.products() / block.squares())
        .average()
        .orElse(0);
  }
}
