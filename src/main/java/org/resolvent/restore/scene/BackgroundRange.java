package org.resolvent.restore.scene;

import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.restore.model.Detector;
import org.resolvent.restore.view.Binning;
import org.resolvent.restore.view.Gaps;
import org.resolvent.restore.view.View;

/**
 * Where a view's background can lie. Blur only raises the darkest parts of a scene, so the view
 * itself gives an upper end.
 *
 * @param low a safe value: no photons, or well below everything seen
 * @param high the highest level that no block of voxels, at any size, lies clearly below
 * @param deviation that of the largest blocks' means
 * @param flatShare the share of the view that is flat at the highest level
 * @param noise the deviation of a voxel at that level
 */
record BackgroundRange(double low, double high, double deviation, double flatShare, double noise) {

  static BackgroundRange of(View view, Detector detector) {
    Volume sums = view.mask() == null ? view.data() : Gaps.fill(view);
    double mean = view.mean();
    double voxels = 1;
    double high = Double.POSITIVE_INFINITY;
    double deviation;
    for (int block = 1; ; block *= 2) {
      double darkest = sums.min() / voxels;
      double reach = Math.sqrt(2 * Math.log((double) sums.shape().voxels()));
      // The variance is taken at the upper end, since a dark block of few photons understates it.
      deviation = Math.sqrt(detector.variance(mean) / voxels);
      for (int step = 0; step < SceneTuning.DEVIATION_STEPS; step++) {
        deviation = Math.sqrt(detector.variance(darkest + reach * deviation) / voxels);
      }
      high = Math.min(high, darkest + reach * deviation);
      Shape shape = sums.shape();
      int axes = block == 1 ? 2 : 3;
      Shape step = Shape.of(axis -> shape.size(axis) > 1 && axis < axes ? 2 : 1);
      Shape coarse = Shape.of(axis -> shape.size(axis) / step.size(axis));
      if (block == SceneTuning.LARGEST_BLOCK || coarse.voxels() < SceneTuning.FEWEST_BLOCKS) {
        break;
      }
      sums =
          Binning.sum(sums, step.width(), step.height(), step.depth()).crop(Window.whole(coarse));
      voxels *= (double) step.voxels();
    }
    double top = (high + 2 * deviation) * voxels;
    double flatShare = sums.copy().replace(sum -> sum <= top ? 1 : 0).mean();

    high = Math.min(high, mean) - deviation;
    double low = high - SceneTuning.BACKGROUND_REACH * (mean - high);
    if (detector.countsPhotons()) {
      low = Math.max(low, detector.offset());
      high = Math.max(high, detector.darkLevel());
    } else if (high > -SceneTuning.SIGNIFICANT * Math.sqrt(detector.variance(high))) {
      low = Math.max(low, 0);
    }
    return new BackgroundRange(
        Math.min(low, high), high, deviation, flatShare, Math.sqrt(detector.variance(high)));
  }

  /** Whether the view lies below a background, or mostly on a plateau that is clearly above it. */
  boolean contradicts(double background) {
    return background > high
        || (flatShare >= SceneTuning.SHARE_ON_SHADING
            && background < high - SceneTuning.SHADING_OVER_NOISE * deviation);
  }

  boolean isPlateau() {
    return flatShare >= SceneTuning.PLATEAU_SHARE;
  }

  /** The best guess: just below a plateau, or else well below the darkest part. */
  double level(View view) {
    if (isPlateau()) {
      return Math.max(low, high - SceneTuning.BELOW_PLATEAU * noise);
    }
    boolean hazy = view.psf() != null && PsfTaper.makesHaze(view.psf());
    return low
        + (hazy ? SceneTuning.HAZY_BACKGROUND_SHARE : SceneTuning.BACKGROUND_SHARE) * (high - low);
  }
}
