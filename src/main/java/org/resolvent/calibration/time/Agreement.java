package org.resolvent.calibration.time;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.resolvent.array.Field;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Strip;
import org.resolvent.array.Volume;
import org.resolvent.blocks.Coarse;
import org.resolvent.measurement.Detector;

/**
 * Tells where two aligned frames differ by more than noise.
 *
 * @param detector in the frames' units
 * @param inflation the noise's power in sums over blocks, over that in independent pixels
 */
record Agreement(Detector detector, double inflation) {
  /** The sides in pixels of the blocks in which frames are compared. */
  private static final List<Integer> COMPARED_BLOCKS = List.of(2, 4, 8);

  /** Frames differ where their local mean square is so many of its deviations above noise. */
  static final double DIFFERENT_DEVIATIONS = 3;

  /** A single voxel differs from so many deviations on, which noise almost never reaches. */
  private static final double OUTLIER_DEVIATIONS = 5;

  /** The smoothing of {@link Coarse} averages about so many blocks along each axis. */
  private static final double AVERAGED = 256.0 / 70;

  /** What a voxel adds to the variance of a block's sum. */
  double variance(double level) {
    return inflation * detector.variance(level);
  }

  /**
   * For each voxel: 1 where the frames agree, falling to 0 where they differ or either is NaN.
   *
   * @param frames how many frames {@code other} is the mean of, at least; null for 1
   */
  Volume of(Volume own, Volume other, @Nullable Volume frames) {
    Shape shape = own.shape();
    Volume weights = new Volume(shape);
    Volume differences = new Volume(shape);
    Volume variances = new Volume(shape);
    Parallel.forEachStrip(
        shape,
        strip ->
            compare(
                strip,
                strip.of(own),
                strip.of(other),
                frames == null ? strip.constant(1) : strip.of(frames),
                Field.of(weights, differences, variances)));
    for (int side : COMPARED_BLOCKS) {
      Coarse blocks = Coarse.of(shape, side, 0.5);
      Volume shares = shares(blocks.sums(differences), blocks.sums(variances));
      if (shares.min() < 1) {
        Field.of(weights).multiply(blocks.spread(shares));
      }
    }
    return weights;
  }

  /** Fills in each voxel's weight, its difference, and that one's variance. */
  private void compare(Strip strip, float[] own, float[] other, float[] frames, Field into) {
    float[][] out = strip.of(into);
    float slope = (float) (detector.countsPhotons() ? detector.gain() : 0);
    float dark = (float) (detector.countsPhotons() ? detector.darkLevel() : 0);
    float least = (float) detector.variance(dark);
    float outlier = (float) (OUTLIER_DEVIATIONS * OUTLIER_DEVIATIONS);
    for (int i = 0; i < strip.length(); i++) {
      float difference = own[i] - other[i];
      if (!Float.isNaN(difference) && frames[i] > 0) {
        float level = other[i] + difference / (1 + frames[i]);
        float linear = slope * (level - dark);
        float variance = (linear > least ? linear : least) * (1 + 1 / frames[i]);
        // The square of a photon allows for the long tail of few counts.
        out[0][i] = difference * difference < outlier * (variance + slope * slope) ? 1 : 0;
        out[1][i] = difference;
        out[2][i] = (float) inflation * variance;
      }
    }
  }

  /** For each block, from the local mean of the squared differences over their variances. */
  private static Volume shares(Volume differences, Volume variances) {
    Shape shape = differences.shape();
    Field squares =
        Field.of(variances.replace(variance -> variance > 0 ? 1 / variance : 0))
            .multiply(differences)
            .multiply(differences);
    double averaged = 1;
    for (int axis = 0; axis < 3; axis++) {
      averaged *= Math.min(shape.size(axis), AVERAGED);
    }
    double chance = Math.sqrt(2 / averaged);
    double usual = 1 + DIFFERENT_DEVIATIONS * chance;
    return new Coarse(shape, Shape.of(1, 1))
        .means(squares.component(0))
        .replace(
            power -> {
              double excess = Math.max(0, power - usual) / chance / 2;
              return 1 / (1 + excess * excess);
            });
  }
}
