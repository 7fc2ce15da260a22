package org.resolvent.calibration;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.calibration.flaw.Reading;
import org.resolvent.fft.FftSizes;
import org.resolvent.measurement.ChannelImages;
import org.resolvent.measurement.view.Displacement;
import org.resolvent.measurement.view.Gaps;
import org.resolvent.operator.Boxes;
import org.resolvent.operator.Convolution;
import org.resolvent.psf.sampling.Lanczos;
import org.resolvent.psf.sampling.Sample;
import org.resolvent.psf.sampling.Voxels;

/**
 * The shift between two channels that show the same structures, from the peak of their detail's
 * correlation. Unrelated channels have a peak too, so it counts only if the quarters of the field
 * agree on it.
 */
public final class ShiftSearch {
  private static final Shape OF_PLANE = Shape.of(512, 512);
  private static final Shape OF_STACK = new Shape(192, 192, 24);
  private static final int LEAST_SIDE = 48;

  /** The furthest that is looked for. */
  private static final int MOST_PIXELS = 10;

  private static final int MOST_PLANES = 4;

  /** The least coefficient of correlation, and the quarters that must peak within a voxel. */
  private static final double LEAST_CORRELATION = 0.25;

  private static final int AGREEING = 3;

  /** The detail's rim holds what wrapped around. */
  private static final int RIM = 7;

  private static final double STEP = 0.01;

  private ShiftSearch() {}

  /** That of the second against the first, in the part where the first shows most. */
  public static Optional<Displacement> between(ChannelImages first, ChannelImages second) {
    Shape frame = first.shape();
    if (Math.min(frame.width(), frame.height()) < LEAST_SIDE) {
      return Optional.empty();
    }
    Survey.Look look = Survey.of(first, first.candidates(), List.of(0)).richest();
    Window part = look.window().middle(frame.depth() > 1 ? OF_STACK : OF_PLANE);
    Volume fixed = detail(first, look.frame(), part);
    Volume moved = detail(second, look.frame(), part);
    Shape size = fixed.shape();
    Shape quarter = new Shape(size.width() / 2, size.height() / 2, size.depth());
    Shape reach = Shape.of(axis -> 1 + (axis < 2 ? MOST_PIXELS : MOST_PLANES));
    Shape lags = Shape.of(axis -> 2 * Math.min(reach.size(axis), quarter.size(axis) / 2) + 1);
    List<Volume> quarters =
        IntStream.range(0, 4)
            .mapToObj(
                n -> new Window(n % 2 * quarter.width(), n / 2 * quarter.height(), 0, quarter))
            .map(window -> correlation(fixed.crop(window), moved.crop(window), lags))
            .toList();
    // Not the quarters' sum: an object that a cut halves in both channels draws the peak to 0.
    Volume all = coefficients(correlation(fixed, moved, lags), fixed, moved);
    Voxels.Index peak = Voxels.peak(all, all.max());
    long agreeing =
        quarters.stream()
            .map(own -> coefficients(own, fixed, moved))
            .map(own -> Voxels.peak(own, own.max()))
            .filter(
                at ->
                    IntStream.range(0, 3).allMatch(a -> Math.abs(at.along(a) - peak.along(a)) <= 1))
            .count();
    boolean inside =
        IntStream.range(0, 3)
            .allMatch(
                a ->
                    lags.size(a) == 1
                        || Math.abs(peak.along(a) - lags.size(a) / 2) < lags.size(a) / 2);
    return all.max() > LEAST_CORRELATION && agreeing >= AGREEING && inside
        ? Optional.of(Displacement.shift(top(all, peak, 0), top(all, peak, 1), top(all, peak, 2)))
        : Optional.empty();
  }

  /**
   * On the scale of a root, so that no single object decides; without hot pixels, which both share.
   */
  private static Volume detail(ChannelImages images, int frame, Window part) {
    Volume image = Gaps.fill(new Reading(images, 0, frame, part).view());
    double dark = Sample.of(image).quantile(0.01);
    Volume roots =
        Volume.of(
            image.shape(),
            (x, y, z) -> {
              double beside =
                  Math.max(Voxels.clamped(image, x - 1, y, z), Voxels.clamped(image, x + 1, y, z));
              return Math.sqrt(
                  Math.max(0, Math.min(image.get(x, y, z) - dark, 3 * (beside - dark))));
            });
    Volume fine = Boxes.smooth(roots, 2, 1);
    Volume coarse = Boxes.smooth(fine, 2, 2).useUp(once -> Boxes.smooth(once, 2, 4));
    Shape size = part.shape();
    return Field.of(fine)
        .add(-1, Field.of(coarse))
        .component(0)
        .crop(Window.centred(Shape.of(axis -> size.size(axis) - (axis < 2 ? 2 * RIM : 0)), size));
  }

  /** Σ fixed(p) moved(p + lag), with lag 0 in the middle. */
  private static Volume correlation(Volume fixed, Volume moved, Shape lags) {
    Shape size = fixed.shape();
    Shape grid = FftSizes.atLeast(Shape.of(axis -> size.size(axis) + lags.size(axis) / 2));
    Window window = Window.centred(size, grid);
    Volume all = new Convolution(grid, fixed, window).adjoint(Field.of(moved)).component(0);
    IntUnaryOperator first = axis -> window.start(axis) + size.size(axis) / 2 - lags.size(axis) / 2;
    return all.crop(
        new Window(first.applyAsInt(0), first.applyAsInt(1), first.applyAsInt(2), lags));
  }

  /** Over the norms of the planes that overlap, which are fewer the further they are apart. */
  private static Volume coefficients(Volume sums, Volume fixed, Volume moved) {
    double[] first = energies(fixed);
    double[] second = energies(moved);
    int half = sums.shape().depth() / 2;
    double[] norms = new double[sums.shape().depth()];
    Arrays.setAll(
        norms,
        z -> {
          int before = Math.max(0, half - z);
          int after = Math.max(0, z - half);
          return Math.sqrt(
              Arrays.stream(first, before, first.length - after).sum()
                  * Arrays.stream(second, after, second.length - before).sum());
        });
    return Volume.of(sums.shape(), (x, y, z) -> norms[z] > 0 ? sums.get(x, y, z) / norms[z] : 0);
  }

  private static double[] energies(Volume detail) {
    Shape plane = Shape.of(detail.shape().width(), detail.shape().height());
    return IntStream.range(0, detail.shape().depth())
        .mapToDouble(z -> Math.pow(Field.of(detail.crop(new Window(0, 0, z, plane))).norm(), 2))
        .toArray();
  }

  /** The lag along an axis at which the interpolated peak is highest. */
  private static double top(Volume map, Voxels.Index peak, int axis) {
    double[] line = new double[map.shape().size(axis)];
    Arrays.setAll(
        line,
        i -> map.get(axis == 0 ? i : peak.x(), axis == 1 ? i : peak.y(), axis == 2 ? i : peak.z()));
    int steps = line.length > 1 ? (int) (0.6 / STEP) : 0;
    return IntStream.rangeClosed(-steps, steps)
            .mapToObj(step -> peak.along(axis) + step * STEP)
            .max(Comparator.comparingDouble(at -> new Lanczos(at).at(line, 0)))
            .orElseThrow()
        - (line.length - 1) / 2.0;
  }
}
