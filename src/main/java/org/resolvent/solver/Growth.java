package org.resolvent.solver;

import java.util.List;
import java.util.function.IntFunction;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.core.BadInputException;

/** Checks that metrics only grow, or shrink summably: (1 + η_n) U_(n+1) ≽ U_n, Σ η_n ≤ total. */
final class Growth {
  private static final double ROUNDING = 2e-7;

  private final double total;
  private double spent;

  Growth(double total) {
    this.total = BadInputException.requireNonNegative("The total shrinkage", total);
  }

  /** Charges the change into iteration n of the metric that shrank most. */
  void require(int n, List<Metric> before, List<Metric> now, IntFunction<String> names) {
    double eta = 0;
    int worst = 0;
    for (int i = 0; i < now.size(); i++) {
      double shrinkage = ratio(before.get(i), now.get(i)) - 1;
      if (shrinkage > Math.max(eta, ROUNDING)) {
        eta = shrinkage;
        worst = i;
      }
    }
    spent += eta;
    if (spent > total) {
      String name = names.apply(worst);
      throw Refusal.at(
          n,
          "(1 + η) "
              + name
              + "(n) ≽ "
              + name
              + "(n − 1) needs η = %s, which brings Σ η to %s where %s is allowed: let the metrics"
              + " grow, or state a larger total with allowingShrinkage",
          eta,
          spent,
          total);
    }
  }

  /** The least c with a ≼ c b, or an upper bound of it between a diagonal and a Fourier metric. */
  static double ratio(Metric a, Metric b) {
    if (a.equals(b)) {
      return 1;
    }
    if (a instanceof Metric.PerVoxel first && b instanceof Metric.PerVoxel second) {
      return ratio(Field.of(first.steps()), Field.of(second.steps()));
    }
    if (a instanceof Metric.Fourier first && b instanceof Metric.Fourier second) {
      return ratio(first.symbol(), second.symbol());
    }
    return a.norm() * b.power(-1).norm();
  }

  private static double ratio(Field a, Field b) {
    b.space().require(a.space(), "Each metric of a sequence");
    Shape shape = a.space().shape();
    double largest = 0;
    for (int c = 0; c < a.space().components(); c++) {
      for (int strip = 0; strip < shape.strips(); strip++) {
        float[] above = a.component(c).strip(strip);
        float[] below = b.component(c).strip(strip);
        for (int i = shape.stripLength(strip) - 1; i >= 0; i--) {
          largest = Math.max(largest, (double) above[i] / below[i]);
        }
      }
    }
    return largest;
  }
}
