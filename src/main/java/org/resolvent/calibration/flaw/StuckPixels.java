package org.resolvent.calibration.flaw;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.blocks.Quantile;
import org.resolvent.calibration.flaw.Outliers.Outlier;
import org.resolvent.measurement.Detector;
import org.resolvent.restore.Finding;
import org.resolvent.restore.NoiseModel;

/**
 * Camera pixels that are too bright or too dark through a whole stack. Unlike any image of a
 * specimen they leave their neighbours as they are, so no PSF is needed to tell them.
 */
record StuckPixels(List<Pixel> pixels) implements Factor {
  record Pixel(int x, int y) {}

  private static final Finding.Kind FOUND =
      Finding.Kind.warning(
          "stuck-pixels",
          "dark",
          "%d voxel{s} of {image} counted as unobserved, since their pixels are hot or dead in every plane.");

  private static final int FEWEST_PLANES = 4;
  private static final int MOST_PLANES = 8;
  private static final int LEAST_SIDE = 5;

  /** In this share of the planes the pixel stands out by so many deviations. */
  private static final double SHARE = 0.7;

  private static final double DEVIATIONS = 3;

  private static final double FALSE_ALARMS = 0.01;

  /** The sharpest spot lifts the four pixels beside it by more than this share of its height. */
  private static final double SPILL = 0.05;

  static Optional<StuckPixels> find(Frame frame, Instrument known) {
    Shape shape = frame.shape();
    if (known.asked().isExact()
        || known.asked().given().weight().orElse(1) == 0
        || shape.depth() < FEWEST_PLANES
        || Math.min(shape.width(), shape.height()) < LEAST_SIDE
        || known.detector().get().noise() == NoiseModel.IMPULSE) {
      return Optional.empty();
    }
    Detector detector = known.detector().get();
    double least = DEVIATIONS * Math.sqrt(detector.variance(frame.extremes().lowest()));
    int count = Math.min(MOST_PLANES, shape.depth());
    List<Pixel> pixels = new ArrayList<>();
    for (Window part : Frame.windows(Shape.of(shape.width(), shape.height()), Shape.of(1, 1))) {
      List<Volume> planes =
          IntStream.range(0, count)
              .map(n -> (2 * n + 1) * shape.depth() / (2 * count))
              .mapToObj(z -> frame.read(new Window(part.x(), part.y(), z, part.shape())).data())
              .toList();
      List<Outlier> outliers = new ArrayList<>();
      // One dead pixel is no shoulder of another.
      List<Volume> level = new ArrayList<>();
      for (Volume plane : planes) {
        List<Outlier> own =
            Outliers.in(plane, least).stream()
                .filter(one -> one.step() > DEVIATIONS * Math.sqrt(detector.variance(one.beside())))
                .toList();
        outliers.addAll(own);
        level.add(Outliers.withoutPits(plane, own));
      }
      double share = outliers.size() / (count * (double) part.shape().voxels());
      outliers.stream()
          .collect(groupingBy(one -> List.of(one.x(), one.y(), one.isBright())))
          .values()
          .stream()
          .filter(all -> all.size() >= SHARE * count && !spills(all, level, detector))
          .filter(all -> byChance(shape, share, count, all.size()) < FALSE_ALARMS)
          .forEach(
              all -> pixels.add(new Pixel(part.x() + all.get(0).x(), part.y() + all.get(0).y())));
    }
    return pixels.isEmpty() ? Optional.empty() : Optional.of(new StuckPixels(List.copyOf(pixels)));
  }

  /** How many pixels of a frame stand out in so many planes, if a share of all voxels does. */
  private static double byChance(Shape frame, double share, int planes, int times) {
    return CombinatoricsUtils.binomialCoefficientDouble(planes, times)
        * Math.pow(share, times)
        * frame.width()
        * frame.height();
  }

  /** Whether the pixels beside it share its step, by more than their noise. */
  private static boolean spills(List<Outlier> all, List<Volume> planes, Detector detector) {
    Outlier first = all.get(0);
    double[] shoulders =
        planes.stream()
            .mapToDouble(plane -> around(plane, first, 1) - around(plane, first, 2))
            .toArray();
    double shoulder = Quantile.median(shoulders) * (first.isBright() ? 1 : -1);
    double step = Quantile.median(all.stream().mapToDouble(Outlier::step).toArray());
    return shoulder > SPILL * step + 2 * Math.sqrt(detector.variance(first.beside()) / all.size());
  }

  /** The mean of the four pixels at a distance, mirrored at the edge. */
  private static double around(Volume plane, Outlier at, int distance) {
    double sum = 0;
    for (int step : new int[] {-distance, distance}) {
      int x = at.x() + step;
      int y = at.y() + step;
      sum += plane.get(x >= 0 && x < plane.shape().width() ? x : at.x() - step, at.y(), 0);
      sum += plane.get(at.x(), y >= 0 && y < plane.shape().height() ? y : at.y() - step, 0);
    }
    return sum / 4;
  }

  @Override
  public void applyTo(Reading reading) {
    Set<Pixel> stuck = Set.copyOf(pixels);
    Shape shape = reading.view().shape();
    Volume plane =
        Volume.of(
            Shape.of(shape.width(), shape.height()),
            (x, y, z) ->
                stuck.contains(new Pixel(reading.inFrame(x, 0), reading.inFrame(y, 1))) ? 0 : 1);
    if (plane.min() == 0) {
      reading.exclude(Volume.of(shape, (x, y, z) -> plane.get(x, y, 0)), FOUND);
    }
  }
}
