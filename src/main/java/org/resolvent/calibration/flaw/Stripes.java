package org.resolvent.calibration.flaw;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.blocks.Quantile;
import org.resolvent.restore.Finding;
import org.resolvent.restore.Repair;

/**
 * The offsets of a camera's columns or rows, the same in every plane: the {@link WhitePart} of the
 * lines' levels. A line that stands out alone is bad, and counts as unobserved.
 *
 * @param axis 0 for columns and 1 for rows
 * @param offsets for each line, or none
 */
record Stripes(int axis, List<Double> offsets, List<Integer> bad) implements Factor {
  private static final Finding.Kind OFFSETS =
      Finding.Kind.warning(
          "stripes",
          "fix_lines",
          "Each %s of {image} seems to have an offset of its own, of about %.2g grey levels. Those were taken off; fix_lines=no keeps them.");
  private static final Finding.Kind BAD =
      Finding.Kind.warning(
          "bad-lines",
          "fix_lines",
          "%d %s{s} of {image}, too sharp for the PSF over most of the field, counted as unobserved; fix_lines=no takes them as data.");

  /** It takes so many lines, each so long. Their levels are compared in up to so many stretches. */
  private static final int FEWEST_LINES = 48;

  private static final int STRETCHES = 32;

  /** Offsets have so many times the power of a line's noise, and a bad line so many deviations. */
  private static final double OVER_NOISE = 4;

  private static final double BAD_DEVIATIONS = 10;

  /** The steps onto a bad line are so many times those beside it. Under such a PSF, 2 at most. */
  private static final double BAD_STEPS = 5;

  /**
   * Without a PSF, the specimen is taken to be no sharper than sampling at Nyquist's rate allows.
   */
  private static Volume usualPsf() {
    float[] taps = {1, 4, 6, 4, 1};
    return Volume.of(Shape.of(5, 5), (x, y, z) -> taps[x] * taps[y] / 256);
  }

  static Optional<Stripes> find(Frame frame, Instrument known, int axis) {
    Shape shape = frame.shape();
    if (!known.asked().wants(Repair.FIX_LINES)
        || Math.min(shape.width(), shape.height()) < FEWEST_LINES) {
      return Optional.empty();
    }
    WhitePart split =
        new WhitePart(
            Objects.requireNonNullElseGet(known.psf(), Stripes::usualPsf), axis, shape.size(axis));
    if (!split.canBeTold()) {
      return Optional.empty();
    }
    Shape stretch =
        Shape.of(
            other ->
                other == axis
                    ? 1
                    : other == 2
                        ? (shape.depth() + 3) / 4
                        : Math.max(2, shape.size(other) / STRETCHES));
    Volume means = frame.blockMeans(stretch);
    double[][] halves = {levels(means, axis, 0, 2), levels(means, axis, 1, 2)};
    // The halves share the offsets, but neither their noise nor the specimen.
    double[] apart =
        IntStream.range(0, shape.size(axis))
            .mapToDouble(i -> (halves[0][i] - halves[1][i]) / 2)
            .toArray();
    double noise = typicalPower(split, apart);
    double[] levels = levels(means, axis, 0, 1);
    double deviation = Math.sqrt(Math.max(noise, Quantile.median(bends(levels)) / 0.455 / 6));
    List<Integer> bad =
        IntStream.range(2, levels.length - 2)
            .filter(
                i ->
                    isBad(levels, i, deviation)
                        && Stream.of(halves).allMatch(half -> isBad(half, i, 0)))
            .boxed()
            .toList();
    bad.forEach(i -> levels[i] = (levels[i - 1] + levels[i + 1]) / 2);
    List<Double> offsets =
        noise > 0
                && typicalPower(split, levels)
                    > OVER_NOISE * noise * (1 + 2.0 * FEWEST_LINES / levels.length)
                && isEverywhere(levels)
            ? split.of(bad.isEmpty() ? calmer(levels, floors(means, axis)) : levels).values()
            : List.of();
    boolean rounding = deviationOf(offsets) <= Math.ulp(means.max());
    return bad.isEmpty() && rounding
        ? Optional.empty()
        : Optional.of(new Stripes(axis, rounding ? List.of() : offsets, bad));
  }

  private static double deviationOf(List<Double> offsets) {
    return Math.sqrt(offsets.stream().mapToDouble(offset -> offset * offset).average().orElse(0));
  }

  /** The median, which no grating moves, scaled to the mean of white noise. */
  private static double typicalPower(WhitePart split, double[] levels) {
    return Quantile.median(split.stoppedPowers(levels).toArray()) / 0.455;
  }

  /**
   * Offsets are in most lines, and an edge of the specimen in few: the median step is not small.
   */
  private static boolean isEverywhere(double[] levels) {
    return Quantile.median(bends(levels)) > 0.1 * StatUtils.mean(bends(levels));
  }

  /** The squares of the second differences. */
  private static double[] bends(double[] levels) {
    return IntStream.range(2, levels.length)
        .mapToDouble(i -> Math.pow(levels[i] - 2 * levels[i - 1] + levels[i - 2], 2))
        .toArray();
  }

  /** Both hold all of the offsets, so the one that varies less holds less of the specimen. */
  private static double[] calmer(double[] first, double[] second) {
    return StatUtils.variance(second) < StatUtils.variance(first) ? second : first;
  }

  /** Each line's level where it is darkest. NaN if it is not observed. */
  private static double[] floors(Volume means, int axis) {
    Shape line = Shape.of(other -> other == axis ? 1 : means.shape().size(other));
    return IntStream.range(0, means.shape().size(axis))
        .mapToDouble(
            i ->
                Arrays.stream(
                        Field.of(
                                means.crop(
                                    new Window(axis == 0 ? i : 0, axis == 1 ? i : 0, 0, line)))
                            .toArray())
                    .sorted()
                    .limit(Math.max(1, line.voxels() / 4))
                    .average()
                    .orElseThrow())
        .toArray();
  }

  private static boolean isBad(double[] levels, int i, double noise) {
    double up = levels[i] - levels[i - 1];
    double down = levels[i] - levels[i + 1];
    double beside =
        Math.max(Math.abs(levels[i - 1] - levels[i - 2]), Math.abs(levels[i + 1] - levels[i + 2]));
    return up * down > 0
        && Math.min(Math.abs(up), Math.abs(down))
            > Math.max(BAD_DEVIATIONS * noise, BAD_STEPS * beside);
  }

  /** Each line's level over one of some parts of its length, from the steps between neighbours. */
  private static double[] levels(Volume means, int axis, int part, int parts) {
    int count = means.shape().size(1 - axis) / parts;
    double[] levels = new double[means.shape().size(axis)];
    for (int line = 1; line < levels.length; line++) {
      double[] steps = new double[count * means.shape().depth()];
      int seen = 0;
      for (int n = 0; n < steps.length; n++) {
        int along = part * count + n % count;
        steps[seen] =
            axis == 0
                ? means.get(line, along, n / count) - means.get(line - 1, along, n / count)
                : means.get(along, line, n / count) - means.get(along, line - 1, n / count);
        seen += Double.isNaN(steps[seen]) ? 0 : 1;
      }
      levels[line] = levels[line - 1] + WhitePart.middleMean(Arrays.copyOf(steps, seen));
    }
    return levels;
  }

  @Override
  public void applyTo(Reading reading) {
    String name = axis == 0 ? "column" : "row";
    if (!offsets.isEmpty()) {
      Field.of(reading.view().data())
          .add(-1, Field.of(reading.sample((x, y, z) -> offsets.get(axis == 0 ? x : y))));
      reading.note(OFFSETS, name, deviationOf(offsets));
    }
    if (!bad.isEmpty()) {
      reading.replace(
          reading
              .view()
              .within(reading.sample((x, y, z) -> bad.contains(axis == 0 ? x : y) ? 0 : 1)));
      reading.note(BAD, (long) bad.size(), name);
    }
  }
}
