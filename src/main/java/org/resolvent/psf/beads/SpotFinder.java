package org.resolvent.psf.beads;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.psf.Widths;
import org.resolvent.psf.sampling.Lines;
import org.resolvent.psf.sampling.Sample;
import org.resolvent.psf.sampling.Voxels;

/**
 * Finds beads as the peaks of a smoothed stack's projection along z, where a bead's axial lobes and
 * defocused rings do not count as further beads.
 */
final class SpotFinder {
  private static final double SIGMAS = 8;
  private static final double FAINTEST = 0.03;

  /** A bead's rings and cone stay under this share of its height over (distance / width)². */
  private static final double HALO = 0.7;

  /** Smoothed pixels this far apart share no noise. */
  private static final int APART = 5;

  private final Volume smooth;
  private final Volume projection;

  private SpotFinder(Volume image) {
    Shape shape = image.shape();
    Volume smoothed = image;
    for (int axis : new int[] {0, 0, 1, 1, 2}) {
      smoothed = Lines.map(smoothed, axis, shape.size(axis), SpotFinder::binomial);
    }
    smooth = smoothed;
    projection = Lines.map(smooth, 2, 1, (from, to) -> to[0] = from[brightest(from)]);
  }

  /** The spots, brightest first. */
  static List<Spot> find(Volume image) {
    SpotFinder finder = new SpotFinder(image);
    List<Spot> spots = new ArrayList<>();
    for (Spot peak : finder.peaks()) {
      Parallel.checkCancelled();
      if (!spots.isEmpty() && peak.height() < FAINTEST * spots.get(0).height()) {
        break;
      }
      if (spots.stream().noneMatch(brighter -> explains(brighter, peak))) {
        spots.add(peak);
      }
    }
    return spots;
  }

  private static boolean explains(Spot brighter, Spot peak) {
    Widths widths = brighter.widths();
    double width =
        DoubleStream.of(widths.x(), widths.y()).filter(Double::isFinite).average().orElse(APART);
    double distance = brighter.distance(peak) / width;
    return peak.height() * distance * distance < HALO * brighter.height();
  }

  private List<Spot> peaks() {
    double threshold = SIGMAS * noise();
    double floor = Sample.of(projection).quantile(0.25);
    List<Spot> peaks = new ArrayList<>();
    Voxels.forEach(
        projection,
        (x, y, z, value) -> {
          if (value > floor + threshold && isLocalPeak(x, y, value)) {
            double level = surroundings(x, y);
            if (value > level + threshold) {
              double[] column = new double[smooth.shape().depth()];
              Arrays.setAll(column, plane -> smooth.get(x, y, plane));
              Voxels.Index at = new Voxels.Index(x, y, brightest(column));
              peaks.add(new Spot(at, value - level, level, Widths.at(smooth, at, level)));
            }
          }
        });
    peaks.sort(Comparator.comparingDouble(Spot::height).reversed());
    return peaks;
  }

  /** From differences, so that an uneven background does not count; at least rounding errors. */
  private double noise() {
    Sample differences =
        Sample.of(
            smooth.shape(),
            (x, y, z) -> smooth.get(x, y, z) - Voxels.clamped(smooth, x + APART, y, z));
    return Math.max(differences.spread() / Math.sqrt(2), 1e-6 * Math.abs(projection.max()));
  }

  private boolean isLocalPeak(int x, int y, float value) {
    for (int i = 0; i < 9; i++) {
      if (Voxels.clamped(projection, x + i % 3 - 1, y + i / 3 - 1, 0) > value) {
        return false;
      }
    }
    return true;
  }

  /** The median on a circle that is wider than any usable bead. */
  private double surroundings(int x, int y) {
    Shape shape = projection.shape();
    double radius = Math.max(12, Math.min(48, Math.min(shape.width(), shape.height()) / 4));
    float[] values = new float[48];
    for (int i = 0; i < values.length; i++) {
      double angle = 2 * Math.PI * i / values.length;
      values[i] =
          Voxels.clamped(
              projection,
              x + (int) (radius * Math.cos(angle)),
              y + (int) (radius * Math.sin(angle)),
              0);
    }
    return new Sample(values).median();
  }

  private static void binomial(double[] from, double[] to) {
    Arrays.setAll(
        to, i -> (Lines.clamped(from, i - 1) + 2 * from[i] + Lines.clamped(from, i + 1)) / 4);
  }

  private static int brightest(double[] values) {
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      best = values[i] > values[best] ? i : best;
    }
    return best;
  }
}
