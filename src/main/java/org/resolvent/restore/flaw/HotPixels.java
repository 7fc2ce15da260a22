package org.resolvent.restore.flaw;

import java.util.Optional;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.restore.Finding;
import org.resolvent.restore.NoiseModel;
import org.resolvent.restore.model.Detector;

/**
 * The bound beyond which a voxel is sharper than the PSF allows.
 *
 * @param sharpness the PSF's
 * @param lowest the frame's lowest value
 */
record HotPixels(double sharpness, float lowest, Detector detector) implements Factor {
  private static final Finding.Kind FOUND =
      Finding.Kind.warning(
          "hot-pixels",
          "",
          "%d hot voxel{s} of {image}, or others too sharp for the PSF, counted as unobserved.");

  /** A hot pixel stands this many deviations above anything that the PSF allows. */
  private static final double HOT_DEVIATIONS = 8;

  /** A PSF whose peak is so many times its neighbours allows any pixel. */
  private static final double SHARPEST_PSF = 100;

  static Optional<HotPixels> find(Frame frame, Instrument known) {
    Volume psf = known.psf();
    double sharpness = psf == null ? Double.NaN : sharpness(psf);
    return sharpness < SHARPEST_PSF
            && !known.asked().isPlain()
            && Math.min(frame.shape().width(), frame.shape().height()) >= 3
            && known.detector().get().noise() != NoiseModel.IMPULSE
        ? Optional.of(new HotPixels(sharpness, frame.extremes().lowest(), known.detector().get()))
        : Optional.empty();
  }

  @Override
  public void applyTo(Reading reading) {
    Volume data = reading.view().data();
    Shape shape = data.shape();
    float least = (float) (HOT_DEVIATIONS * Math.sqrt(detector.variance(lowest)));
    Volume keep = null;
    for (int z = 0; z < shape.depth() && shape.width() > 1; z++) {
      for (int y = 0; y < shape.height(); y++) {
        float[] row = data.rowArray(y, z);
        int start = data.rowOffset(y);
        for (int x = nextPeak(row, start, 0, shape.width(), least);
            x < shape.width();
            x = nextPeak(row, start, x + 1, shape.width(), least)) {
          double around = brightestNeighbour(data, x, y, z);
          double allowed =
              2 * (sharpness - 1) * (around - lowest)
                  + HOT_DEVIATIONS * Math.sqrt(detector.variance(row[start + x]));
          if (row[start + x] - around > allowed) {
            keep = keep == null ? new Volume(shape).fill(1) : keep;
            keep.set(x, y, z, 0);
          }
        }
      }
    }
    if (keep != null) {
      reading.exclude(keep, FOUND);
    }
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
