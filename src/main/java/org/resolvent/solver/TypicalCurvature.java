package org.resolvent.solver;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.resolvent.array.Field;

/**
 * The order of magnitude of the objective's curvature, from which the dual steps start. It scales
 * as the objective over x², so that a run takes the same course in any units.
 *
 * <p>It is at least h's Lipschitz constant. The data, which are the r_i and the functions' own
 * minimisers, give a size of x, and each function gives the curvature of its secant parabola over
 * that distance.
 */
final class TypicalCurvature {
  /** A prox with this step lands on the nearest minimiser. */
  private static final double ENDLESS = 1e18;

  private TypicalCurvature() {}

  static double of(Problem problem) {
    double smooth = problem.h().stream().mapToDouble(h -> h.curvature().lipschitz()).sum();
    List<Term> terms = problem.withFAmongTerms().terms();
    double size =
        largest(terms, term -> minimiser(term).norm() + term.shift().map(Field::norm).orElse(0.0));
    if (smooth > 0 && size == 0 && problem.z().isEmpty()) {
      return smooth;
    }
    double reach = size > 0 ? size : largest(terms, TypicalCurvature::radiusOfDomain);
    double sum = problem.z().map(Field::norm).orElse(0.0) / reach;
    for (Term term : terms) {
      sum += secant(term, reach);
    }
    double curvature = Math.max(smooth, Double.isFinite(sum) ? sum : 0);
    return curvature > 0 ? curvature : 1;
  }

  /** The largest of some lengths in the terms' ranges, as a length of x. */
  private static double largest(List<Term> terms, ToDoubleFunction<Term> length) {
    return terms.stream()
        .mapToDouble(term -> length.applyAsDouble(term) / term.operator().norm())
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  private static Field minimiser(Term term) {
    Field point = new Field(term.operator().range());
    term.function().prox(point, ENDLESS);
    return point;
  }

  /** Zero if the domain is unbounded. */
  private static double radiusOfDomain(Term term) {
    Field far = Field.random(term.operator().range(), 1).scale(ENDLESS);
    term.function().moveIntoDomain(far);
    return far.norm() < 1e-3 * ENDLESS ? far.norm() : 0;
  }

  /** Taken upwards, where Poisson-like functions are finite. An indicator gives zero. */
  private static double secant(Term term, double reach) {
    Field lowest = minimiser(term);
    Field moved = new Field(lowest.space()).fill(1);
    moved.combine(reach * term.operator().norm() / moved.norm(), 1, lowest);
    double rise = term.function().value(moved) - term.function().value(lowest);
    return rise > 0 && Double.isFinite(rise) ? 2 * rise / (reach * reach) : 0;
  }
}
