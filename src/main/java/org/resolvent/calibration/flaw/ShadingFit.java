package org.resolvent.calibration.flaw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.stat.StatUtils;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.blocks.Quantile;
import org.resolvent.measurement.Detector;

/**
 * The polynomial in x and y that a view's darkest blocks rest on. It is believed only if half of
 * all blocks lie on it, with misfits that are noise and so independent of their neighbours', and
 * next to none below. A specimen that fills the view does not do that.
 */
final class ShadingFit {
  /** Enough for vignetting and slopes, and too little to follow a cell. */
  private static final int DEGREE = 4;

  /**
   * The blocks that it is fitted to: large enough to show faint texture, and small enough to fit
   * between objects.
   */
  private static final int SHADING_BLOCKS_ACROSS = 12;

  private static final int LEAST_SHADING_BLOCK = 8;
  private static final int MOST_SHADING_BLOCK = 24;
  private static final int SHADING_PLANES = 2;
  private static final int FEWEST_SHADING_BLOCKS = 100;
  private static final int MOST_SHADING_BLOCKS = 600;

  /** In a narrower image the polynomial could follow objects. */
  private static final int LEAST_SHADED_SIZE = 64;

  /** The rounds after which the fit has come down from the objects, and their weight in it. */
  private static final int SHADING_ROUNDS = 12;

  private static final double WEIGHT_OFF_SHADING = 0.01;

  /** A block lies on the fit within so many deviations, and below it from twice as many. */
  private static final double ON_SHADING = 2.5;

  static final double SHARE_ON_SHADING = 0.5;
  private static final double SHARE_BELOW_SHADING = 0.01;

  /**
   * Neighbouring blocks' misfits have this covariance at most, in deviations; faint texture has
   * more.
   */
  private static final double MOST_SHARED_MISFIT = 0.2;

  /**
   * Within those blocks, the variance is at most this multiple of the noise's; fine texture has
   * more.
   */
  private static final double MOST_DETAIL_ON_SHADING = 1.4;

  /** No real background is a polynomial to better than this share of its range. */
  private static final double SHADING_ERROR = 0.01;

  /** A range of fewer deviations of a block is as good as flat. */
  static final double SHADING_OVER_NOISE = 4;

  /** The bound lies so many deviations below the fit, so that noise can go both ways. */
  private static final double SHADING_MARGIN = 0.5;

  /**
   * A block's centre, scaled to [−1, 1], its mean, the deviation of that, and the mean of the next
   * block along x.
   */
  private record Block(
      double x, double y, double mean, double deviation, double next, Quarters quarters) {}

  /** The means of a block's four quarters, row by row, and their distance from its centre. */
  private record Quarters(List<Double> means, double dx, double dy) {}

  private static final int TERMS = (DEGREE + 1) * (DEGREE + 2) / 2;

  private final List<Block> blocks;
  private final double[][] basis;
  private double[] coefficients = new double[TERMS];

  private ShadingFit(List<Block> blocks) {
    this.blocks = blocks;
    basis = new double[blocks.size()][];
    Arrays.setAll(basis, i -> terms(blocks.get(i).x(), blocks.get(i).y()));
  }

  /** The coefficients of the background, if it is uneven. */
  static Optional<double[]> of(Frame frame, Detector detector) {
    Shape shape = frame.shape();
    if (Math.min(shape.width(), shape.height()) < LEAST_SHADED_SIZE) {
      return Optional.empty();
    }
    int side =
        Math.max(
            LEAST_SHADING_BLOCK,
            Math.min(
                MOST_SHADING_BLOCK,
                Math.min(shape.width(), shape.height()) / SHADING_BLOCKS_ACROSS));
    List<Block> blocks = blocks(frame, detector, side);
    if (blocks.size() < FEWEST_SHADING_BLOCKS) {
      return Optional.empty();
    }
    ShadingFit shading = new ShadingFit(blocks);
    shading.fit();
    double noise = Quantile.median(blocks.stream().mapToDouble(Block::deviation).toArray());
    DoubleSummaryStatistics range =
        IntStream.range(0, blocks.size()).mapToDouble(shading::at).summaryStatistics();
    double spread = range.getMax() - range.getMin();
    if (spread < SHADING_OVER_NOISE * noise
        || !shading.isBelieved(spread, 2.0 * (side - side % 2) / shape.width())) {
      return Optional.empty();
    }
    shading.coefficients[0] -= SHADING_MARGIN * tolerance(noise, spread);
    return Optional.of(shading.coefficients);
  }

  private static List<Block> blocks(Frame frame, Detector detector, int side) {
    Shape shape = frame.shape();
    Shape quarter = new Shape(side / 2, side / 2, Math.min(shape.depth(), SHADING_PLANES));
    Shape size = new Shape(2 * quarter.width(), 2 * quarter.height(), quarter.depth());
    Volume fine = frame.blockMeans(quarter);
    Shape whole = Shape.of(axis -> shape.size(axis) / size.size(axis));
    Volume means = frame.blockMeans(size);
    long count = Math.min(whole.voxels(), MOST_SHADING_BLOCKS);
    SplittableRandom random = new SplittableRandom(1);
    List<Block> blocks = new ArrayList<>();
    for (long i = 0; i < count; i++) {
      long index = random.nextLong(whole.voxels() * i / count, whole.voxels() * (i + 1) / count);
      int x = (int) (index % whole.width());
      int y = (int) (index / whole.width() % whole.height());
      int z = (int) (index / whole.width() / whole.height());
      double mean = means.get(x, y, z);
      if (!Double.isNaN(mean)) {
        blocks.add(
            new Block(
                scaled((x + 0.5) * size.width(), shape.width()),
                scaled((y + 0.5) * size.height(), shape.height()),
                mean,
                Math.sqrt(detector.variance(mean) / (double) size.voxels()),
                x + 1 < whole.width() ? means.get(x + 1, y, z) : Double.NaN,
                new Quarters(
                    IntStream.range(0, 4)
                        .mapToObj(k -> (double) fine.get(2 * x + k % 2, 2 * y + k / 2, z))
                        .toList(),
                    (double) quarter.width() / shape.width(),
                    (double) quarter.height() / shape.height())));
      }
    }
    return blocks;
  }

  private static double scaled(double position, int size) {
    return 2 * position / size - 1;
  }

  private static double[] terms(double x, double y) {
    double[] terms = new double[TERMS];
    int next = 0;
    double powerOfX = 1;
    for (int i = 0; i <= DEGREE; i++, powerOfX *= x) {
      double term = powerOfX;
      for (int j = 0; i + j <= DEGREE; j++, term *= y) {
        terms[next++] = term;
      }
    }
    return terms;
  }

  /** The polynomial at a place in a frame. */
  static double at(double[] coefficients, double x, double y, Shape frame) {
    return dot(terms(scaled(x, frame.width()), scaled(y, frame.height())), coefficients);
  }

  private double at(double x, double y) {
    return dot(terms(x, y), coefficients);
  }

  private double at(int block) {
    return dot(basis[block], coefficients);
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Each round drops the blocks that lie far above the last fit, judged by those below it. */
  private void fit() {
    double limit = Double.POSITIVE_INFINITY;
    for (int round = 0; round < SHADING_ROUNDS; round++) {
      double[][] normal = new double[TERMS][TERMS];
      double[] right = new double[TERMS];
      for (int i = 0; i < basis.length; i++) {
        Block block = blocks.get(i);
        boolean kept = block.mean() - at(i) < Math.max(limit, ON_SHADING * block.deviation());
        // The others hold the fit where it is, which keeps the equations regular.
        add(basis[i], kept ? block.mean() : at(i), kept ? 1 : WEIGHT_OFF_SHADING, normal, right);
      }
      coefficients =
          new SingularValueDecomposition(MatrixUtils.createRealMatrix(normal))
              .getSolver()
              .solve(new ArrayRealVector(right))
              .toArray();
      limit =
          Quantile.median(
              IntStream.range(0, basis.length)
                  .mapToDouble(i -> at(i) - blocks.get(i).mean())
                  .filter(depth -> depth > 0)
                  .toArray());
    }
  }

  private static void add(
      double[] terms, double value, double weight, double[][] normal, double[] right) {
    for (int j = 0; j < TERMS; j++) {
      right[j] += weight * terms[j] * value;
      for (int k = 0; k < TERMS; k++) {
        normal[j][k] += weight * terms[j] * terms[k];
      }
    }
  }

  private static double tolerance(double deviation, double spread) {
    return Math.hypot(deviation, SHADING_ERROR * spread);
  }

  /** {@code step} is the distance between blocks along x. */
  private boolean isBelieved(double spread, double step) {
    int on = 0;
    int below = 0;
    DoubleSummaryStatistics products = new DoubleSummaryStatistics();
    DoubleSummaryStatistics inside = new DoubleSummaryStatistics();
    for (int i = 0; i < basis.length; i++) {
      Block block = blocks.get(i);
      double tolerance = tolerance(block.deviation(), spread);
      double misfit = (block.mean() - at(i)) / tolerance;
      double next = (block.next() - at(block.x() + step, block.y())) / tolerance;
      below += misfit < -2 * ON_SHADING ? 1 : 0;
      if (Math.abs(misfit) < ON_SHADING) {
        on++;
        inside.accept(detailWithin(block));
        if (Math.abs(next) < ON_SHADING) {
          products.accept(misfit * next);
        }
      }
    }
    return on >= SHARE_ON_SHADING * basis.length
        && below <= SHARE_BELOW_SHADING * basis.length
        && products.getAverage() < MOST_SHARED_MISFIT
        && inside.getAverage() < MOST_DETAIL_ON_SHADING;
  }

  /** The variance of the quarters' misfits over that of their noise, up to a limit. */
  private double detailWithin(Block block) {
    Quarters quarters = block.quarters();
    double[] misfits = new double[4];
    Arrays.setAll(
        misfits,
        k ->
            quarters.means().get(k)
                - at(
                    block.x() + (2 * (k % 2) - 1) * quarters.dx(),
                    block.y() + (k < 2 ? -1 : 1) * quarters.dy()));
    return Math.min(
        ON_SHADING * ON_SHADING, StatUtils.variance(misfits) / Math.pow(2 * block.deviation(), 2));
  }
}
