package org.resolvent.calibration;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.blocks.Binning;
import org.resolvent.measurement.Detector;
import org.resolvent.measurement.view.Gaps;
import org.resolvent.measurement.view.Grid;
import org.resolvent.measurement.view.View;
import org.resolvent.operator.Boundary;
import org.resolvent.operator.Convolution;
import org.resolvent.restore.Levels;

/**
 * How a later view's intensities follow the first one's: y_k ≈ brightness · y_1 + shift. Each is
 * blurred with the other's PSF and binned, so that they differ by that line and a little noise.
 */
record ViewMatch(double brightness, double shift) {
  /** Standard errors from which a difference is believed. */
  private static final double SIGNIFICANT = 3;

  /** Views are matched on blocks of this side, in which noise hardly flattens the slope. */
  private static final int MATCHED_BLOCK = 4;

  /** Views whose intensities differ by less are taken to be equal. */
  private static final double NEGLIGIBLE_MISMATCH = 0.03;

  /** Of a later view, whose brightness its levels may give. */
  static ViewMatch of(View first, Detector ofFirst, View other, Detector ofOther, Levels levels) {
    Shape shape = first.shape();
    Volume shared = new Volume(shape).fill(1);
    for (View view : List.of(first, other)) {
      if (view.mask() != null) {
        Field.of(shared).multiply(view.mask());
      }
    }
    double count = shared.sum();
    if (count == 0) {
      return new ViewMatch(levels.brightness().orElse(1), 0);
    }
    Field weights = Field.of(Binning.sum(shared, MATCHED_BLOCK, MATCHED_BLOCK, MATCHED_BLOCK));
    Field a = blockMeans(first, other.psf(), shared, weights);
    Field b = blockMeans(other, first.psf(), shared, weights);
    double meanA = a.dot(weights) / count;
    double meanB = b.dot(weights) / count;
    a.component(0).affine(1, -meanA);
    b.component(0).affine(1, -meanB);
    Field weightedA = a.copy().multiply(weights.component(0));
    double blocks = (double) weights.space().dimension();
    double noiseA = ofFirst.variance(meanA);
    double noiseB = ofOther.variance(meanB);
    double spread = weightedA.dot(a);
    double slope = weightedA.dot(b) / spread;
    // Noise in the first view flattens the slope, by at most its share of the spread.
    double error = SIGNIFICANT * Math.sqrt((noiseA + noiseB) / spread) + blocks * noiseA / spread;
    boolean differs = slope > 0 && Math.abs(slope - 1) > Math.max(NEGLIGIBLE_MISMATCH, error);
    double ratio = Math.sqrt(b.copy().multiply(weights.component(0)).dot(b) / spread);
    double brightness = levels.brightness().orElse(differs ? Math.sqrt(slope * ratio) : 1);
    double shift = meanB - brightness * meanA;
    double shiftError =
        SIGNIFICANT * Math.sqrt((brightness * brightness * noiseA + noiseB) / count);
    double contrast = brightness * Math.sqrt(spread / count);
    return new ViewMatch(
        brightness,
        Math.abs(shift) > Math.max(shiftError, NEGLIGIBLE_MISMATCH * contrast) ? shift : 0);
  }

  private static Field blockMeans(View view, @Nullable Volume psf, Volume shared, Field weights) {
    Volume values = Gaps.fill(view);
    if (psf != null) {
      Grid grid = Grid.of(view.shape(), List.of(psf.shape()), Boundary.OPEN);
      values =
          new Convolution(grid.shape(), psf, grid.window())
              .apply(Field.of(grid.extend(values)))
              .component(0);
    }
    Volume sums =
        Binning.sum(
            Field.of(values).multiply(shared).component(0),
            MATCHED_BLOCK,
            MATCHED_BLOCK,
            MATCHED_BLOCK);
    return Field.of(sums)
        .multiply(weights.component(0).copy().replace(weight -> 1 / Math.max(1, weight)));
  }

  /** The view's background, given the first one's; −∞ stands for none. */
  double background(double first) {
    if (Double.isFinite(first)) {
      return brightness * first + shift;
    }
    return shift == 0 ? first : shift;
  }
}
