package org.resolvent.calibration.flaw;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.summingDouble;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.measurement.view.View;
import org.resolvent.restore.Finding;
import org.resolvent.restore.Repair;

/**
 * A bidirectional scan, whose even lines lie a lag to the right of the odd ones. Each is moved half
 * way by an all-pass filter, which leaves the noise white and as strong as it was.
 */
record ScanShift(double lag) implements Factor {
  private static final Finding.Kind FOUND =
      Finding.Kind.warning(
          "scan-shift",
          "fix_scan",
          "The odd and even lines of {image} lie %.1f pixels apart, as in a bidirectional scan. They were moved together; fix_scan=no keeps them.");

  /** The lags that are tried, and the least that matters. */
  private static final int MOST_LAG = 10;

  private static final double LEAST_LAG = 0.3;

  /** Lines are correlated in pieces of this length, and in about so many of them. */
  private static final int PIECE = 24;

  private static final int PIECES = 4000;

  /** The pieces prefer a lag to its opposite by so many deviations. */
  private static final double DEVIATIONS = 5.5;

  /** So do their places, since a hot pixel or a long object repeats itself in every plane. */
  private static final double DEVIATIONS_OF_PLACES = 3;

  /** A piece of two lines at (x, y) in any plane, with its products for each lag. */
  private static final class Piece {
    private final List<Integer> place;
    private final double[] products;

    Piece(int x, int y, double[] products) {
      this.place = List.of(x, y);
      this.products = products;
    }

    double vote(int lag) {
      return products[MOST_LAG + lag] - products[MOST_LAG - lag];
    }
  }

  static Optional<ScanShift> find(Frame frame, Instrument known) {
    Shape shape = frame.shape();
    if (!known.asked().wants(Repair.FIX_SCAN) || shape.width() < PIECE + 2 * MOST_LAG + 4) {
      return Optional.empty();
    }
    int stride = 1 + (int) (shape.voxels() / 2 / PIECE / PIECES);
    List<Piece> pieces = new ArrayList<>();
    int lines = (shape.height() - 3) / 2;
    for (long n = 0; n < (long) lines * shape.depth(); n += stride) {
      Window four =
          new Window(0, 1 + 2 * (int) (n % lines), (int) (n / lines), Shape.of(shape.width(), 4));
      correlate(frame.read(four).withGaps().toArray(), shape.width(), four.y(), pieces);
    }
    double[] sums =
        IntStream.rangeClosed(0, 2 * MOST_LAG)
            .mapToDouble(l -> pieces.stream().mapToDouble(piece -> piece.products[l]).sum())
            .toArray();
    int best =
        IntStream.range(1, 2 * MOST_LAG)
            .boxed()
            .max(Comparator.comparingDouble(l -> sums[l]))
            .orElseThrow();
    double lag =
        best
            - MOST_LAG
            + (sums[best + 1] - sums[best - 1])
                / (2 * (2 * sums[best] - sums[best - 1] - sums[best + 1]));
    return Math.abs(lag) > LEAST_LAG
            && Math.abs(lag) < MOST_LAG
            && prefer(pieces, (int) (Math.signum(lag) * Math.max(1, Math.abs(best - MOST_LAG))))
        ? Optional.of(new ScanShift(lag))
        : Optional.empty();
  }

  /**
   * The slopes of an even line against the sum of its neighbours', in which slanted fibres cancel;
   * and of the next line at the opposite lag, which cancels what the ends of a piece add.
   */
  private static void correlate(float[] rows, int width, int y, List<Piece> pieces) {
    float[][] slopes = new float[4][width];
    for (int i = 0; i < 4 * (width - 4); i++) {
      slopes[i % 4][2 + i / 4] = slope(rows, i % 4 * width + 2 + i / 4);
    }
    for (int start = MOST_LAG + 2; start + PIECE + MOST_LAG + 2 <= width; start += PIECE) {
      double[] products = new double[2 * MOST_LAG + 1];
      for (int l = -MOST_LAG; l <= MOST_LAG; l++) {
        for (int x = start; x < start + PIECE; x++) {
          products[l + MOST_LAG] +=
              (double) slopes[1][x + l - l / 2] * (slopes[0][x - l / 2] + slopes[2][x - l / 2])
                  + (double) slopes[2][x - l + l / 2]
                      * (slopes[1][x + l / 2] + slopes[3][x + l / 2]);
        }
      }
      if (!Double.isNaN(StatUtils.sum(products))) {
        pieces.add(new Piece(start, y, products));
      }
    }
  }

  private static float slope(float[] row, int at) {
    return row[at + 2] - row[at - 2] + 2 * (row[at + 1] - row[at - 1]);
  }

  private static boolean prefer(List<Piece> pieces, int lag) {
    Map<List<Integer>, Double> byPlace =
        pieces.stream()
            .collect(groupingBy(piece -> piece.place, summingDouble(piece -> piece.vote(lag))));
    return deviations(pieces.stream().map(piece -> piece.vote(lag))) > DEVIATIONS
        && deviations(byPlace.values().stream()) > DEVIATIONS_OF_PLACES;
  }

  /** A t statistic, of roots so that no bright object decides alone. */
  private static double deviations(Stream<Double> votes) {
    double[] roots =
        votes.mapToDouble(vote -> Math.copySign(Math.sqrt(Math.abs(vote)), vote)).toArray();
    return StatUtils.sum(roots) / Math.sqrt(StatUtils.sumSq(roots));
  }

  @Override
  public void applyTo(Reading reading) {
    View view = reading.view();
    Shape shape = view.shape();
    Volume keep = new Volume(shape);
    for (int z = 0; z < shape.depth(); z++) {
      for (int y = 0; y < shape.height(); y++) {
        delay(view, y, z, reading.inFrame(y, 1) % 2 == 0 ? -lag / 2 : lag / 2, keep);
      }
    }
    reading.replace(new View(view.data(), null, keep, view.shading(), view.pool()));
    reading.note(FOUND, Math.abs(lag));
  }

  /** By whole pixels, and by 0.5 to 1.5 more with Thiran's filter. Gaps and ends are not kept. */
  private static void delay(View view, int y, int z, double by, Volume keep) {
    int width = view.shape().width();
    int whole = (int) Math.floor(by - 0.5);
    double a = (1 - (by - whole)) / (1 + by - whole);
    double[] filtered = new double[width];
    for (int x = 0; x < width; x++) {
      float now = view.data().get(x, y, z);
      filtered[x] =
          x > 0 && view.observed(x - 1, y, z)
              ? a * (now - filtered[x - 1]) + view.data().get(x - 1, y, z)
              : now;
    }
    for (int x = 0; x < width; x++) {
      int from = x - whole;
      boolean inside = from >= 1 && from < width;
      view.data().set(x, y, z, (float) filtered[Math.max(0, Math.min(width - 1, from))]);
      keep.set(
          x, y, z, inside && view.observed(from, y, z) && view.observed(from - 1, y, z) ? 1 : 0);
    }
  }
}
