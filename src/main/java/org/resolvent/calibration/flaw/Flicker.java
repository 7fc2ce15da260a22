package org.resolvent.calibration.flaw;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.blocks.Quantile;
import org.resolvent.measurement.Detector;
import org.resolvent.restore.Finding;
import org.resolvent.restore.Repair;

/** The exposure of each plane of a stack: the {@link WhitePart} of the planes' log intensities. */
final class Flicker implements Factor {
  private static final Finding.Kind FOUND =
      Finding.Kind.warning(
          "flicker",
          "fix_flicker",
          "The light of {image} changes by %.1f%% from plane to plane, faster than the PSF allows. That was taken for its exposure, and divided out; fix_flicker=no keeps it.");

  /** Below this share, flicker is no reason to doubt an image. */
  private static final double NOTICEABLE = 0.01;

  /** Planes are compared in so many blocks along x and y, of at least this side. */
  private static final int FLICKER_BLOCKS = 8;

  private static final int LEAST_FLICKER_BLOCK = 8;

  /** Flicker is removed from this size on, and from this multiple of the planes' noise. */
  private static final double LEAST_FLICKER = 0.002;

  private static final double FLICKER_OVER_NOISE = 4;

  /**
   * Dividing it out must leave less than this share of the power that the PSF cannot have passed.
   */
  private static final double FLICKER_LEFT = 0.25;

  /** In white noise, the largest second difference is seldom so many times the median one. */
  private static final double MOST_OVER_MEDIAN = 8;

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
    WhitePart split = new WhitePart(psf, 2, planes);
    if (!split.canBeTold()) {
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
    WhitePart.Estimate white = split.of(profile);
    DoubleSummaryStatistics seen =
        Arrays.stream(Field.of(means).toArray()).filter(Double::isFinite).summaryStatistics();
    double level = seen.getAverage() - dark;
    double voxels =
        (double) frame.shape().voxels()
            * (double) seen.getCount()
            / (double) means.shape().voxels();
    double noise = Math.sqrt(detector.variance(seen.getAverage()) * planes / voxels) / level;
    if (!(level > 0 && white.deviation() > Math.max(LEAST_FLICKER, FLICKER_OVER_NOISE * noise))) {
      return Optional.empty();
    }
    double[] gains = white.values().stream().mapToDouble(Math::exp).toArray();
    double[] light = Arrays.stream(profile).map(Math::exp).toArray();
    double[] even = IntStream.range(0, planes).mapToDouble(z -> light[z] / gains[z]).toArray();
    // The logarithm gives a bright layer frequencies that the light itself does not have.
    boolean explains =
        split.stoppedPowers(even).sum() < FLICKER_LEFT * split.stoppedPowers(light).sum();
    return explains && isEverywhere(profile)
        ? Optional.of(new Flicker(gains, dark))
        : Optional.empty();
  }

  /** A lamp flickers in most planes, and a layer of the specimen lies in few. */
  private static boolean isEverywhere(double[] profile) {
    double[] bends =
        IntStream.range(2, profile.length)
            .mapToDouble(z -> Math.abs(profile[z] - 2 * profile[z - 1] + profile[z - 2]))
            .toArray();
    return Quantile.of(bends, 1) < MOST_OVER_MEDIAN * Quantile.median(bends);
  }

  @Override
  public void applyTo(Reading reading) {
    double size =
        Math.sqrt(Arrays.stream(gains).map(gain -> (gain - 1) * (gain - 1)).average().orElse(0));
    reading.note(size < NOTICEABLE ? FOUND.asNote() : FOUND, 100 * size);
    reading.dividePlanes(gains, dark);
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
      profile[z] = profile[z - 1] + WhitePart.middleMean(steps);
    }
    return profile;
  }
}
