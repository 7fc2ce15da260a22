package org.resolvent.restore.scene;

import java.util.Optional;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.restore.Limit;
import org.resolvent.restore.NoiseModel;
import org.resolvent.restore.model.Detector;
import org.resolvent.restore.view.View;

/** Finds the voxels of a blurred view that do not follow its blur: saturated and hot ones. */
final class Defects {

  private Defects() {}

  /**
   * The highest value, if voxels pile up there: more share it than lie in the 2% of the range
   * below, or at the next value down. That finds 4095 within 16 bits as it does 255.
   */
  static Limit saturation(View view) {
    Volume data = view.data();
    float highest = data.max();
    double atTop = countAbove(data, Math.nextDown(highest));
    if (atTop < SceneTuning.FEWEST_SATURATED
        || atTop > SceneTuning.MOST_SATURATED * (double) data.shape().voxels()) {
      return Limit.NONE;
    }
    float next = data.copy().replace(value -> value < highest ? value : Double.NaN).max();
    double band =
        Math.min(
            Math.nextDown(next), highest - SceneTuning.SATURATION_BAND * (highest - data.min()));
    double below = countAbove(data, (float) band) - atTop;
    // Among a few grey detector, many voxels share the highest anyway.
    float lowest = data.min();
    float second = data.copy().replace(value -> value > lowest ? value : Double.NaN).min();
    boolean fine =
        Math.min(highest - next, second - lowest)
            < SceneTuning.SATURATION_BAND * (highest - lowest);
    return fine && atTop > 0.5 * below + 2 * Math.sqrt(below) ? Limit.of(highest) : Limit.NONE;
  }

  private static double countAbove(Volume data, float level) {
    return Parallel.sumStrips(
        data.shape(),
        strip -> {
          float[] values = strip.of(data);
          int count = 0;
          for (int i = 0; i < strip.length(); i++) {
            count += values[i] > level ? 1 : 0;
          }
          return count;
        });
  }

  /** A mask that is 0 at the hot pixels, if there are any. */
  static Optional<Volume> withoutHotPixels(View view, Volume psf, Detector detector) {
    double sharpness = sharpness(psf);
    Volume data = view.data();
    Shape shape = data.shape();
    if (detector.noise() == NoiseModel.IMPULSE
        || !(sharpness < SceneTuning.SHARPEST_PSF)
        || Math.min(shape.width(), shape.height()) < 3) {
      return Optional.empty();
    }
    float lowest = data.min();
    float least = (float) (SceneTuning.HOT_DEVIATIONS * Math.sqrt(detector.variance(lowest)));
    Volume keep = null;
    for (int z = 0; z < shape.depth(); z++) {
      for (int y = 0; y < shape.height(); y++) {
        float[] row = data.rowArray(y, z);
        int start = data.rowOffset(y);
        for (int x = nextPeak(row, start, 0, shape.width(), least);
            x < shape.width();
            x = nextPeak(row, start, x + 1, shape.width(), least)) {
          double around = brightestNeighbour(data, x, y, z);
          double allowed =
              2 * (sharpness - 1) * (around - lowest)
                  + SceneTuning.HOT_DEVIATIONS * Math.sqrt(detector.variance(row[start + x]));
          if (row[start + x] - around > allowed) {
            keep = keep == null ? new Volume(shape).fill(1) : keep;
            keep.set(x, y, z, 0);
          }
        }
      }
    }
    return Optional.ofNullable(keep);
  }

  /** The next x that exceeds the voxel beside it by more than {@code least}. */
  private static int nextPeak(float[] row, int start, int from, int width, float least) {
    int x = from;
    while (x < width && row[start + x] - row[start + (x == 0 ? 1 : x - 1)] <= least) {
      x++;
    }
    return x;
  }

  /**
   * The PSF's peak over its brightest neighbour: the sharpest peak that a blurred image can have.
   */
  private static double sharpness(Volume psf) {
    float peak = psf.max();
    Shape shape = psf.shape();
    for (int z = 0; z < shape.depth(); z++) {
      for (int y = 0; y < shape.height(); y++) {
        float[] row = psf.rowArray(y, z);
        int start = psf.rowOffset(y);
        for (int x = 0; x < shape.width(); x++) {
          if (row[start + x] == peak) {
            return peak / Math.max(0, brightestNeighbour(psf, x, y, z));
          }
        }
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  private static double brightestNeighbour(Volume volume, int x, int y, int z) {
    double brightest = Double.NEGATIVE_INFINITY;
    for (int j = Math.max(0, y - 1); j <= Math.min(volume.shape().height() - 1, y + 1); j++) {
      for (int i = Math.max(0, x - 1); i <= Math.min(volume.shape().width() - 1, x + 1); i++) {
        brightest = i == x && j == y ? brightest : Math.max(brightest, volume.get(i, j, z));
      }
    }
    return brightest;
  }
}
