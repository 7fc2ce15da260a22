package org.resolvent.calibration.flaw;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.measurement.Detector;
import org.resolvent.measurement.blur.PsfTaper;
import org.resolvent.restore.Finding;
import org.resolvent.restore.Repair;

/**
 * A steady loss of light through a widefield stack. Its planes would all hold the same light, but
 * for what crosses their borders. How much does follows from the PSF and from the planes in which
 * detail is sharp, and lies between that of a specimen which ends at the border and one which goes
 * on.
 *
 * @param loss the logarithm of the first plane's exposure over the last one's
 */
record Bleaching(double loss, double dark) implements Factor {
  private static final Finding.Kind FOUND =
      Finding.Kind.warning(
          "bleaching",
          "fix_bleaching",
          "It seems that {image} loses %.0f%% of its light from the first plane to the last, more than can leave a widefield stack. That was taken for bleaching, and divided out; fix_bleaching=no keeps it.");

  /** The loss exceeds what the borders can explain by at least this. */
  private static final double LEAST_LOSS = 0.25;

  private static final int FEWEST_PLANES = 8;

  /** A narrower field gets too much of its light from outside. */
  private static final int LEAST_SIDE = 48;

  private static final double STAYING_SHARE = 0.6;

  /** Detail is measured on blocks of this side. */
  private static final int BLOCK = 4;

  /** The detail has bleached too, so the loss is found in rounds. */
  private static final int ROUNDS = 4;

  static Optional<Bleaching> find(Frame frame, Instrument known) {
    Volume psf = known.psf();
    Shape shape = frame.shape();
    if (psf == null
        || !known.asked().wants(Repair.FIX_BLEACHING)
        || shape.depth() < FEWEST_PLANES
        || Math.min(shape.width(), shape.height()) < LEAST_SIDE
        || !isWidefield(psf)) {
      return Optional.empty();
    }
    Detector detector = known.detector().get();
    double dark = detector.countsPhotons() ? Math.max(0, detector.darkLevel()) : 0;
    Volume means = frame.blockMeans(Shape.of(BLOCK, BLOCK));
    float[] sums = WhitePart.spread(means, 2);
    double blocks = (double) means.shape().voxels() / shape.depth();
    double seen = lossIn(z -> sums[z] / blocks - dark, shape.depth());
    if (!(seen > LEAST_LOSS)) {
      return Optional.empty();
    }
    double[] detail =
        IntStream.range(0, shape.depth()).mapToDouble(z -> detail(means, z, detector)).toArray();
    double loss = 0;
    double explained = 0;
    for (int round = 0; round < ROUNDS; round++) {
      double[] specimen = gains(-loss, shape.depth());
      Arrays.setAll(specimen, z -> specimen[z] * detail[z]);
      double goingOn = lossOf(specimen, WhitePart.spread(psf, 2));
      double ending = lossOf(specimen, staying(psf, shape));
      explained = Math.max(0, Math.max(goingOn, ending));
      loss = seen - (goingOn + ending) / 2;
    }
    return seen - explained > LEAST_LOSS
        ? Optional.of(new Bleaching(loss, dark))
        : Optional.empty();
  }

  /** A pinhole too leaves some haze, but much less light a few planes from the focus. */
  private static boolean isWidefield(Volume psf) {
    float[] light = WhitePart.spread(psf, 2);
    int focus = light.length / 2;
    int away = Math.min(focus, FEWEST_PLANES - 1);
    return PsfTaper.makesHaze(psf)
        && Math.min(light[focus - away], light[focus + away - 1 + light.length % 2])
            > STAYING_SHARE * light[focus];
  }

  /** The size of a plane's Laplacian, less that of its noise. */
  private static double detail(Volume means, int z, Detector detector) {
    double power = 0;
    for (int y = 1; y < means.shape().height() - 1; y++) {
      for (int x = 1; x < means.shape().width() - 1; x++) {
        double bend =
            means.get(x - 1, y, z)
                + means.get(x + 1, y, z)
                + means.get(x, y - 1, z)
                + means.get(x, y + 1, z)
                - 4.0 * means.get(x, y, z);
        power += bend * bend - 20 * detector.variance(means.get(x, y, z)) / (BLOCK * BLOCK);
      }
    }
    return Math.sqrt(Math.max(0, power));
  }

  /** The light in each plane of the PSF that stays in the field, for a source anywhere in it. */
  private static float[] staying(Volume psf, Shape field) {
    Shape size = psf.shape();
    return WhitePart.spread(
        Volume.of(
            size,
            (x, y, z) ->
                psf.get(x, y, z)
                    * Math.max(0, 1 - Math.abs(x - size.width() / 2) / (double) field.width())
                    * Math.max(0, 1 - Math.abs(y - size.height() / 2) / (double) field.height())),
        2);
  }

  private static double lossOf(double[] specimen, float[] spread) {
    return lossIn(
        z ->
            IntStream.range(0, specimen.length)
                .filter(from -> Math.abs(z - from) <= (spread.length - 1) / 2)
                .mapToDouble(from -> specimen[from] * spread[spread.length / 2 + z - from])
                .sum(),
        specimen.length);
  }

  /** Of the line through the logarithms; NaN if a plane has no light or has gaps. */
  private static double lossIn(IntToDoubleFunction light, int planes) {
    SimpleRegression line = new SimpleRegression();
    IntStream.range(0, planes)
        .forEach(z -> line.addData(z / (planes - 1.0), Math.log(light.applyAsDouble(z))));
    return -line.getSlope();
  }

  /** With a mean of 1, which keeps the stack's light. */
  private static double[] gains(double loss, int planes) {
    double[] gains =
        IntStream.range(0, planes).mapToDouble(z -> Math.exp(-loss * z / (planes - 1))).toArray();
    double mean = StatUtils.mean(gains);
    return Arrays.stream(gains).map(gain -> gain / mean).toArray();
  }

  @Override
  public void applyTo(Reading reading) {
    reading.note(FOUND, 100 * (1 - Math.exp(-loss)));
    reading.dividePlanes(gains(loss, reading.frame().depth()), dark);
  }
}
