package org.resolvent.objective;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.resolvent.blocks.Quantile;
import org.resolvent.measurement.view.Displacement;
import org.resolvent.psf.Bead;

/** The displacement between two channels, from the beads that both show. */
public final class Registration {
  /** Beads further apart than so many pixels are no pair. */
  private static final double MOST_APART = 16;

  /** A pair's shift may differ from that of its neighbours by so many pixels. */
  private static final double AGREEING = 2.5;

  /** Magnification and rotation need so many pairs, and count from so many standard errors. */
  private static final int FEWEST_FOR_SCALE = 4;

  private static final double SIGNIFICANT = 3;

  /** A bead's place from the middle of the field, and its move in the other channel. */
  private record Pair(double x, double y, double dx, double dy, double dz) {
    double missedBy(Displacement model) {
      return Math.hypot(dx - model.along(0, x, y), dy - model.along(1, x, y));
    }
  }

  private Registration() {}

  /**
   * In voxels, for beads whose places are counted from the field's middle. Empty if most have no
   * partner.
   */
  public static Optional<Displacement> between(List<Bead> first, List<Bead> second) {
    List<Pair> pairs = new ArrayList<>();
    for (Bead own : first) {
      second.stream()
          .map(
              other ->
                  new Pair(
                      own.x(),
                      own.y(),
                      other.x() - own.x(),
                      other.y() - own.y(),
                      other.z() - own.z()))
          .filter(pair -> pair.missedBy(Displacement.NONE) < MOST_APART)
          .min(Comparator.comparingDouble(pair -> pair.missedBy(Displacement.NONE)))
          .ifPresent(pairs::add);
    }
    Displacement model = Displacement.shift(median(pairs, Pair::dx), median(pairs, Pair::dy), 0);
    List<Pair> kept = pairs;
    for (int round = 0; round < 4 && !kept.isEmpty(); round++) {
      Displacement last = model;
      double usual = median(pairs, pair -> pair.missedBy(last));
      double most =
          round == 0 ? Math.max(AGREEING, usual) : Math.min(AGREEING, Math.max(0.1, 4 * usual));
      kept = pairs.stream().filter(pair -> pair.missedBy(last) <= most).toList();
      model = kept.isEmpty() ? model : fit(kept);
    }
    return 2 * kept.size() > Math.min(first.size(), second.size())
        ? Optional.of(model)
        : Optional.empty();
  }

  /**
   * Least squares for d = shift + a p + b p⊥, where 1 + a + i b holds the magnification and the
   * rotation.
   */
  private static Displacement fit(List<Pair> pairs) {
    double x = mean(pairs, Pair::x);
    double y = mean(pairs, Pair::y);
    double spread = mean(pairs, p -> (p.x - x) * (p.x - x) + (p.y - y) * (p.y - y));
    double a = mean(pairs, p -> (p.x - x) * p.dx + (p.y - y) * p.dy) / spread;
    double b = mean(pairs, p -> (p.x - x) * p.dy - (p.y - y) * p.dx) / spread;
    Displacement full = withLinear(pairs, a, b);
    double error =
        Math.sqrt(
            mean(pairs, p -> Math.pow(p.missedBy(full), 2)) / (2 * (pairs.size() - 2) * spread));
    DoubleUnaryOperator ifClear =
        term -> pairs.size() >= FEWEST_FOR_SCALE && Math.abs(term) > SIGNIFICANT * error ? term : 0;
    return withLinear(pairs, ifClear.applyAsDouble(a), ifClear.applyAsDouble(b));
  }

  private static Displacement withLinear(List<Pair> pairs, double a, double b) {
    return new Displacement(
        mean(pairs, p -> p.dx - a * p.x + b * p.y),
        mean(pairs, p -> p.dy - b * p.x - a * p.y),
        mean(pairs, Pair::dz),
        Math.hypot(1 + a, b),
        Math.atan2(b, 1 + a));
  }

  private static double mean(List<Pair> pairs, ToDoubleFunction<Pair> value) {
    return pairs.stream().mapToDouble(value).average().orElse(0);
  }

  private static double median(List<Pair> pairs, ToDoubleFunction<Pair> value) {
    return Quantile.median(pairs.stream().mapToDouble(value).toArray());
  }
}
