package org.resolvent.estimation.assess;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.blocks.Coarse;
import org.resolvent.blocks.Quantile;
import org.resolvent.measurement.Detector;
import org.resolvent.measurement.view.View;
import org.resolvent.operator.Boxes;
import org.resolvent.restore.Finding;

/**
 * Whether a result explains the detail that stands clear of the image's noise. Where an octave has
 * four times the noise's power, even a Wiener filter keeps three quarters of it.
 */
final class DetailLoss {
  private static final Finding.Kind LOST =
      Finding.Kind.warning(
          "detail-lost",
          "strength",
          "The result lacks %.0f%% of fine detail that stands well above the noise of {image}. Try a lower strength, and check any PSF or noise levels that you gave.");

  /** The norms of the octaves' filters, from the finest on. */
  private static final double[] NORMS = {0.25, 0.107};

  private static final double CLEAR = 4;

  /** Of what that filter would keep. */
  private static final double LEAST_KEPT = 0.7;

  /** It is measured in blocks of these sides, of which so many must be clear. */
  private static final int[] BLOCKS = {16, 32};

  private static final int FEWEST = 6;

  /**
   * The quietest blocks show shared noise, as far as the correlation of neighbours allows for it.
   */
  private static final double QUIET = 0.1;

  private static final double FAR_SHARPER = 3;

  /** A result that sharp may stop short of points, as beads under their own PSF do. */
  private static final double LEAST_IF_SHARPER = 0.6;

  private DetailLoss() {}

  /**
   * Of a part of a view, and what the result leaves of it. The lower quartile of the blocks counts.
   */
  static Optional<Finding> of(
      View measured,
      Volume residual,
      Detector detector,
      double inflation,
      int view,
      BooleanSupplier farSharper) {
    Shape shape = measured.shape();
    Volume image = Boxes.smooth(measured.data(), 2, 1);
    Volume missed = Boxes.smooth(residual, 2, 1);
    for (int octave = 0; octave < NORMS.length; octave++) {
      int side = BLOCKS[octave];
      Shape block = Shape.of(axis -> axis < 2 ? Math.min(side, shape.size(axis)) : 1);
      Coarse blocks = new Coarse(shape, block);
      double[] levels = Field.of(measured.blockMeans(block)).toArray();
      Volume coarser = Boxes.smooth(image, 2, 2 << octave);
      Volume rest = Boxes.smooth(missed, 2, 2 << octave);
      Field band = Field.of(image).add(-1, Field.of(coarser));
      double[] lost = means(blocks, Field.of(missed).add(-1, Field.of(rest)).multiply(image));
      double[] power = means(blocks, band.multiply(image));
      double white = NORMS[octave] * NORMS[octave];
      IntToDoubleFunction overNoise = i -> power[i] / (white * detector.variance(levels[i]));
      int[] whole =
          IntStream.range(0, levels.length).filter(i -> !Double.isNaN(levels[i])).toArray();
      double quiet = Quantile.of(Arrays.stream(whole).mapToDouble(overNoise).toArray(), QUIET);
      double noise = Math.max(1, Math.min(inflation * inflation, 2 * quiet));
      double[] kept =
          Arrays.stream(whole)
              .filter(i -> overNoise.applyAsDouble(i) > CLEAR * noise)
              .mapToDouble(i -> (1 - lost[i] / power[i]) / (1 - 1 / overNoise.applyAsDouble(i)))
              .toArray();
      if (kept.length >= Math.max(FEWEST, whole.length / 50)) {
        double share = Quantile.of(kept, 0.25);
        return share < LEAST_KEPT && (share < LEAST_IF_SHARPER || !farSharper.getAsBoolean())
            ? Optional.of(LOST.about(view, 100 * Math.min(1, 1 - share)))
            : Optional.empty();
      }
      image = coarser;
      missed = rest;
    }
    return Optional.empty();
  }

  static boolean isFarSharper(Volume result, Volume image) {
    ToDoubleFunction<Volume> detail =
        own -> {
          Volume once = Boxes.smooth(own, 2, 1);
          return Field.of(once).distance(Field.of(Boxes.smooth(once, 2, 2)));
        };
    return detail.applyAsDouble(result) > FAR_SHARPER * detail.applyAsDouble(image);
  }

  private static double[] means(Coarse blocks, Field values) {
    return Field.of(blocks.plainMeans(values.component(0))).toArray();
  }
}
