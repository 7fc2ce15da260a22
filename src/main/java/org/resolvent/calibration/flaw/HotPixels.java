package org.resolvent.calibration.flaw;

import java.util.List;
import java.util.Optional;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.calibration.flaw.Outliers.Outlier;
import org.resolvent.measurement.Detector;
import org.resolvent.restore.Finding;
import org.resolvent.restore.NoiseModel;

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
          "%d hot or dead voxel{s} of {image}, or others too sharp for the PSF, counted as unobserved.");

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
    List<Outlier> wrong =
        Outliers.in(data, detector, HOT_DEVIATIONS).stream()
            .filter(one -> one.step() > allowed(one))
            .toList();
    if (!wrong.isEmpty()) {
      Volume keep = new Volume(data.shape()).fill(1);
      wrong.forEach(one -> keep.set(one.x(), one.y(), one.z(), 0));
      reading.exclude(keep, FOUND);
    }
  }

  /** A peak may be twice as sharp as the PSF, and a pit as deep as the middle of a wide ring. */
  private double allowed(Outlier one) {
    double share = one.isBright() ? 2 * (sharpness - 1) : 1 - Math.pow(sharpness, -4);
    return share * (one.beside() - lowest)
        + HOT_DEVIATIONS * Math.sqrt(detector.variance(Math.max(one.value(), one.beside())));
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
            return peak / Math.max(0, Outliers.highestNeighbour(psf, x, y, z, 1));
          }
        }
      }
    }
    return Double.POSITIVE_INFINITY;
  }
}
