package org.resolvent.solver;

import java.util.List;
import java.util.stream.Stream;
import org.resolvent.array.Field;
import org.resolvent.core.BadInputException;
import org.resolvent.function.Box;
import org.resolvent.function.ConvexFunction;
import org.resolvent.function.SmoothFunction;

/**
 * An objective value, and a duality gap that bounds its excess over the optimal value, up to float
 * rounding.
 *
 * <p>h lies above its tangent at x and each term above its Fenchel-Young minorant at v_i, so with s
 * = z − ∇h(x) − Σ L_i* v_i the optimal value is at least h(x) − ⟨x, ∇h(x)⟩ − Σ (g_i* + ℓ_i*)(v_i) −
 * Σ ⟨v_i, r_i⟩ − f*(s). Where f*(s) is infinite, {@link Basis} says what was done instead.
 *
 * @param objective the value at x, after moving x into the domain of f and of each term g(x)
 * @param gap the objective less the lower bound; infinite if x or a v_i is outside a domain
 * @param basis how the lower bound was made finite
 * @param bounds the set that {@link Basis#BOUNDED_SET} refers to; the whole space otherwise
 */
public record Certificate(double objective, double gap, Basis basis, Box bounds) {
  private static final Box EVERYWHERE = new Box(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** How the dual value was obtained. */
  public enum Basis {
    /** From the dual point as it is. */
    PLAIN,
    /** From a feasible dual point: s was added to the dual variable of a term g(x). */
    FEASIBLE_DUAL_POINT,
    /** The gap is to the best x within {@link Certificate#bounds}. */
    BOUNDED_SET
  }

  /** Certifies x by v. The bounded set, if needed, is x's range widened by itself on each side. */
  public static Certificate of(Problem problem, Field x, List<Field> dual) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int c = 0; c < x.space().components(); c++) {
      low = Math.min(low, x.component(c).min());
      high = Math.max(high, x.component(c).max());
    }
    double span = Math.max(high - low, Math.max(Math.abs(low), Math.abs(high)));
    return of(problem, x, dual, new Box(low - span, high + span));
  }

  /** Certifies x by v, with a bounded set to fall back on. */
  public static Certificate of(Problem problem, Field x, List<Field> dual, Box bounds) {
    if (dual.size() != problem.terms().size()) {
      throw new BadInputException(
          "The problem has "
              + problem.terms().size()
              + " terms, but there are "
              + dual.size()
              + " dual variables.");
    }
    Field point = feasible(problem, x);
    double objective = Objective.at(problem, point);
    Field s = new Field(problem.space());
    double lower = 0;
    for (SmoothFunction summand : problem.h()) {
      summand.addGradient(point, s);
      lower += summand.value(point);
    }
    lower -= point.dot(s);
    double[] conjugates = new double[dual.size()];
    for (int i = 0; i < conjugates.length; i++) {
      problem.terms().get(i).operator().addAdjoint(dual.get(i), s);
      conjugates[i] = conjugate(problem.terms().get(i), dual.get(i));
      lower -= conjugates[i];
    }
    s.scale(-1);
    problem.z().ifPresent(z -> s.add(1, z));

    double plain = problem.f().map(f -> f.conjugateValue(s)).orElse(Double.POSITIVE_INFINITY);
    if (Double.isFinite(plain)) {
      return certify(objective, lower - plain, Basis.PLAIN, EVERYWHERE);
    }
    if (problem.f().isPresent()) {
      // Any w in the domain of f* gives a minorant of f; this one is the subgradient at a solution.
      Field w = s.copy().add(1, point);
      problem.f().get().proxConjugate(w, 1);
      lower -= problem.f().get().conjugateValue(w);
      s.add(-1, w);
    }
    for (int i = 0; i < conjugates.length && Double.isFinite(lower); i++) {
      Term term = problem.terms().get(i);
      double moved =
          term.actsOnX() ? conjugate(term, s.copy().add(1, dual.get(i))) : Double.POSITIVE_INFINITY;
      if (Double.isFinite(moved)) {
        return certify(
            objective, lower + conjugates[i] - moved, Basis.FEASIBLE_DUAL_POINT, EVERYWHERE);
      }
    }
    return certify(objective, lower - bounds.conjugateValue(s), Basis.BOUNDED_SET, bounds);
  }

  private static Certificate certify(double objective, double lower, Basis basis, Box bounds) {
    return new Certificate(objective, Math.max(0, objective - lower), basis, bounds);
  }

  private static Field feasible(Problem problem, Field x) {
    List<ConvexFunction> direct =
        Stream.concat(
                problem.f().stream(),
                problem.terms().stream().filter(Term::actsOnX).map(Term::function))
            .toList();
    Field point = direct.isEmpty() ? x : x.copy();
    direct.forEach(function -> function.moveIntoDomain(point));
    return point;
  }

  /** g*(v) + ℓ*(v) + ⟨v, r⟩. */
  private static double conjugate(Term term, Field v) {
    return term.function().conjugateValue(v)
        + term.smoothing().map(ell -> ell.conjugateValue(v)).orElse(0.0)
        + term.shift().map(v::dot).orElse(0.0);
  }
}
