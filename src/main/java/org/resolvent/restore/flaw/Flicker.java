package org.resolvent.restore.flaw;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.resolvent.array.Field;
import org.resolvent.array.Lanes;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.blocks.Binning;
import org.resolvent.restore.Finding;
import org.resolvent.restore.model.Detector;
import org.resolvent.restore.model.Repair;

/**
 * The exposure of each plane of a stack. The planes' log intensities are a smooth curve, plus the
 * specimen's layers as far as the PSF passes them, plus flicker, which is white. The most likely
 * spectrum v (1 + a / λ² + c |M|²), for the second difference's symbol λ and the PSF's axial
 * transfer M, tells the three apart, and v over it is the flicker's share of each frequency.
 */
final class Flicker implements Factor {
  private static final long serialVersionUID = 1L;

  private static final Finding.Kind FOUND =
      Finding.Kind.warning(
          "flicker",
          "fix_flicker",
          "The light of {image} changes by %.1f%% from plane to plane, faster than the PSF allows. That was taken for its exposure, and divided out; fix_flicker=no keeps it.");

  /** Flicker shows at the axial frequencies where the PSF passes less power than this. */
  private static final double STOPPED_POWER = 0.01;

  /** It takes so many of them, and this share of all, to tell it from layers in the specimen. */
  private static final int FEWEST_STOPPED = 4;

  private static final double STOPPED_SHARE = 0.3;

  /** Planes are compared in so many blocks along x and y, of at least this side. */
  private static final int FLICKER_BLOCKS = 8;

  private static final int LEAST_FLICKER_BLOCK = 8;

  /** The most by which the specimen's power is taken to exceed the flicker's. */
  private static final double MOST_SPECIMEN_POWER = 1e7;

  /** Flicker is removed from this size on, and from this multiple of the planes' noise. */
  private static final double LEAST_FLICKER = 0.002;

  private static final double FLICKER_OVER_NOISE = 4;

  /**
   * Dividing it out must leave less than this share of the power that the PSF cannot have passed.
   */
  private static final double FLICKER_LEFT = 0.25;

  private final double[] gains;
  private final double dark;

  private Flicker(double[] gains, double dark) {
    this.gains = gains;
    this.dark = dark;
  }

  /** The flicker of a frame, if it stands well above the noise. */
  static Optional<Flicker> find(Frame frame, Instrument known) {
    Volume psf = known.psf();
    if (psf == null || !known.asked().wants(Repair.FIX_FLICKER)) {
      return Optional.empty();
    }
    int planes = frame.shape().depth();
    double[] transfer = transfer(psf, planes);
    long stopped = Arrays.stream(transfer).filter(power -> power < STOPPED_POWER).count();
    if (stopped < Math.max(FEWEST_STOPPED, STOPPED_SHARE * planes)) {
      return Optional.empty();
    }
    Detector detector = known.detector().get();
    Shape block =
        Shape.of(
            axis ->
                axis == 2
                    ? 1
                    : Math.max(LEAST_FLICKER_BLOCK, frame.shape().size(axis) / FLICKER_BLOCKS));
    Volume means = frame.blockMeans(block);
    double dark = detector.countsPhotons() ? Math.max(0, detector.darkLevel()) : 0;
    double[] profile = profile(means, dark);
    double[] spectrum = new double[planes];
    Arrays.setAll(
        spectrum,
        k -> IntStream.range(0, planes).mapToDouble(z -> profile[z] * cosine(k, z, planes)).sum());
    double[] share = flickerShare(spectrum, transfer);
    DoubleSummaryStatistics seen =
        Arrays.stream(Field.of(means).toArray()).filter(Double::isFinite).summaryStatistics();
    double level = seen.getAverage() - dark;
    double voxels =
        (double) frame.shape().voxels()
            * (double) seen.getCount()
            / (double) means.shape().voxels();
    double noise = Math.sqrt(detector.variance(seen.getAverage()) * planes / voxels) / level;
    double deviation = Math.sqrt(variance(spectrum, share));
    if (!(level > 0 && deviation > Math.max(LEAST_FLICKER, FLICKER_OVER_NOISE * noise))) {
      return Optional.empty();
    }
    double[] gains = new double[planes];
    Arrays.setAll(
        gains,
        z ->
            Math.exp(
                IntStream.range(1, planes)
                    .mapToDouble(k -> share[k] * spectrum[k] * cosine(k, z, planes))
                    .sum()));
    // The logarithm gives a bright layer frequencies that the light itself does not have.
    double before = stoppedPower(z -> Math.exp(profile[z]), transfer);
    double after = stoppedPower(z -> Math.exp(profile[z]) / gains[z], transfer);
    return after < FLICKER_LEFT * before ? Optional.of(new Flicker(gains, dark)) : Optional.empty();
  }

  /** The power of the planes' light at the frequencies that the PSF stops. */
  private static double stoppedPower(IntToDoubleFunction light, double[] transfer) {
    int planes = transfer.length;
    return IntStream.range(planes / 3, planes)
        .filter(k -> transfer[k] < STOPPED_POWER)
        .mapToDouble(
            k ->
                Math.pow(
                    IntStream.range(0, planes)
                        .mapToDouble(z -> light.applyAsDouble(z) * cosine(k, z, planes))
                        .sum(),
                    2))
        .sum();
  }

  @Override
  public void applyTo(Reading reading) {
    double power = Arrays.stream(gains).map(gain -> (gain - 1) * (gain - 1)).average().orElse(0);
    reading.note(FOUND, 100 * Math.sqrt(power));
    Volume data = reading.view().data();
    Parallel.forEachStrip(
        data.shape(),
        strip -> {
          double factor = 1 / gains[reading.inFrame(strip.plane(), 2)];
          Lanes.affine(
              strip.of(data),
              strip.of(data),
              (float) factor,
              (float) (dark * (1 - factor)),
              strip.length());
        });
  }

  /** The orthonormal cosine basis, for k above 0. */
  private static double cosine(int k, int z, int planes) {
    return Math.sqrt(2.0 / planes) * Math.cos(Math.PI * k * (z + 0.5) / planes);
  }

  /** |M|² at the cosines' frequencies. */
  private static double[] transfer(Volume psf, int planes) {
    float[] light = Binning.sum(psf, psf.shape().width(), psf.shape().height(), 1).toArray();
    double[] powers = new double[planes];
    for (int k = 0; k < planes; k++) {
      double re = 0;
      double im = 0;
      for (int z = 0; z < light.length; z++) {
        re += light[z] * Math.cos(Math.PI * k * z / planes);
        im += light[z] * Math.sin(Math.PI * k * z / planes);
      }
      powers[k] = re * re + im * im;
    }
    return powers;
  }

  /**
   * The planes' log intensities. Each step is a trimmed mean over blocks, which no single object
   * moves.
   */
  private static double[] profile(Volume means, double dark) {
    int columns = means.shape().width();
    double[] profile = new double[means.shape().depth()];
    for (int z = 1; z < profile.length; z++) {
      int plane = z;
      double[] steps =
          IntStream.range(0, columns * means.shape().height())
              .mapToDouble(
                  i ->
                      Math.log(means.get(i % columns, i / columns, plane) - dark)
                          - Math.log(means.get(i % columns, i / columns, plane - 1) - dark))
              .filter(Double::isFinite)
              .toArray();
      profile[z] = profile[z - 1] + middleMean(steps);
    }
    return profile;
  }

  private static double middleMean(double[] values) {
    return Arrays.stream(values)
        .sorted()
        .skip(values.length / 4)
        .limit(values.length - values.length / 4 * 2L)
        .average()
        .orElse(0);
  }

  private static double[] flickerShare(double[] spectrum, double[] transfer) {
    int planes = spectrum.length;
    double[] bend = new double[planes];
    Arrays.setAll(bend, k -> Math.pow(2 - 2 * Math.cos(Math.PI * k / planes), 2));
    double[] best = new double[planes];
    double least = Double.POSITIVE_INFINITY;
    for (double a = Math.pow(planes, -4); a < MOST_SPECIMEN_POWER; a *= 3) {
      for (double c = 0.1; c < MOST_SPECIMEN_POWER; c *= 5) {
        double[] share = new double[planes];
        double cost = 0;
        for (int k = 1; k < planes; k++) {
          share[k] = 1 / (1 + a / bend[k] + c * transfer[k]);
          cost -= Math.log(share[k]);
        }
        cost += (planes - 1) * Math.log(variance(spectrum, share));
        if (cost < least) {
          least = cost;
          best = share;
        }
      }
    }
    return best;
  }

  /** The most likely v. */
  private static double variance(double[] spectrum, double[] share) {
    double sum = 0;
    for (int k = 1; k < spectrum.length; k++) {
      sum += share[k] * spectrum[k] * spectrum[k];
    }
    return sum / (spectrum.length - 1);
  }
}
