package org.resolvent.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.resolvent.array.Field;
import org.resolvent.core.BadInputException;
import org.resolvent.function.Box;
import org.resolvent.function.ConvexFunction;
import org.resolvent.function.SmoothFunction;
import org.resolvent.solver.Certificate.Basis;

/**
 * The lower bound of a {@link Certificate}, up to the remainder s that a bounded set has to take.
 */
final class DualBound {
  private static final Box EVERYWHERE = new Box(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Of the bound's parts, this share may be float rounding. */
  private static final double ROUNDING = 1e-5;

  private final Problem problem;
  private final Field point;
  private final double objective;
  private final Field s;
  private final Basis basis;
  private double lower;

  /** The sum of the parts' sizes. */
  private double size;

  /** An affine function ⟨·, slope⟩ − conjugate below a convex one. */
  private record Minorant(Field slope, double conjugate) {}

  DualBound(Problem given, Field x, List<Field> dual) {
    problem = dual.size() > given.terms().size() ? given.withFAmongTerms() : given;
    if (dual.size() != problem.terms().size()) {
      throw new BadInputException(
          "The problem has "
              + given.terms().size()
              + " terms, but there are "
              + dual.size()
              + " dual variables.");
    }
    point = feasible(problem, x);
    objective = Objective.at(problem, point);
    s = new Field(problem.space());
    for (SmoothFunction summand : problem.h()) {
      summand.addGradient(point, s);
      add(summand.value(point));
    }
    add(-point.dot(s));
    List<Minorant> minorants = new ArrayList<>();
    double length = point.norm();
    for (Term term : problem.terms()) {
      Minorant minorant = minorant(term, dual.get(minorants.size()));
      minorants.add(minorant);
      term.operator().addAdjoint(minorant.slope, s);
      add(-minorant.conjugate);
      size += length * s.norm();
    }
    s.scale(-1);
    problem.z().ifPresent(z -> s.add(1, z));
    basis = absorb(minorants);
  }

  private void add(double part) {
    lower += part;
    size += Math.abs(part);
  }

  /** Gives s to f or to a term g(x), as far as they can take it. */
  private Basis absorb(List<Minorant> minorants) {
    if (problem.f().isPresent()) {
      ConvexFunction f = problem.f().get();
      double plain = f.conjugateValue(s);
      if (Double.isFinite(plain)) {
        add(-plain);
        return Basis.PLAIN;
      }
      Minorant near = near(f, point, s);
      add(-near.conjugate);
      s.add(-1, near.slope);
    }
    for (int i = 0; i < minorants.size() && Double.isFinite(lower); i++) {
      Term term = problem.terms().get(i);
      Minorant old = minorants.get(i);
      double moved =
          term.actsOnX()
              ? term.function().conjugateValue(s.copy().add(1, old.slope))
              : Double.POSITIVE_INFINITY;
      if (Double.isFinite(moved)) {
        add(old.conjugate - moved);
        return Basis.FEASIBLE_DUAL_POINT;
      }
    }
    return Basis.BOUNDED_SET;
  }

  /** Of a term as a function of L x: with g*(v) + ℓ*(v) + ⟨v, r⟩, at v or else near it. */
  private Minorant minorant(Term term, Field v) {
    Minorant ofG = new Minorant(v, term.function().conjugateValue(v));
    if (ofG.conjugate == Double.POSITIVE_INFINITY) {
      Field argument = term.operator().apply(point);
      term.shift().ifPresent(r -> argument.add(-1, r));
      term.smoothing().ifPresent(ell -> ell.addConjugateGradient(v, -1, argument));
      ofG = near(term.function(), argument, v);
    }
    Field slope = ofG.slope;
    return new Minorant(
        slope,
        ofG.conjugate
            + term.smoothing().map(ell -> ell.conjugateValue(slope)).orElse(0.0)
            + term.shift().map(slope::dot).orElse(0.0));
  }

  /**
   * A minorant whose slope is v if that is a subgradient at u. With p the prox of t g at u + t v, w
   * = (u + t v − p) / t is one at p, so g*(w) = ⟨p, w⟩ − g(p) needs no conjugate, and no slack for
   * its domain.
   */
  private static Minorant near(ConvexFunction g, Field u, Field v) {
    double ratio = u.norm() / v.norm();
    double t = ratio > 0 && Double.isFinite(ratio) ? ratio : 1;
    Field w = v.copy().add(1 / t, u);
    g.proxConjugate(w, 1 / t);
    double conjugate = g.conjugateValue(w);
    if (conjugate < Double.POSITIVE_INFINITY) {
      return new Minorant(w, conjugate);
    }
    Field p = u.copy().add(t, v);
    g.prox(p, t);
    double value = g.value(p);
    return new Minorant(w, Double.isFinite(value) ? p.dot(w) - value : Double.POSITIVE_INFINITY);
  }

  /** The certificate, for which a set matters only if nothing else took s. */
  Certificate within(Box set) {
    boolean bounded = basis == Basis.BOUNDED_SET;
    double gap = objective - (bounded ? lower - set.conjugateValue(s) : lower);
    Box bounds = bounded ? set : EVERYWHERE;
    return gap < -rounding()
        ? new Certificate(objective, gap, basis, bounds)
            .doubted(
                "The gap is negative, so an adjoint, a gradient or a conjugate is wrong"
                    + (bounded ? ", or x is outside the bounded set." : "."))
        : new Certificate(objective, Math.max(0, gap), basis, bounds);
  }

  private double rounding() {
    return ROUNDING * (size + Math.abs(objective));
  }

  /** Whether no remainder is left, so that the bound holds for every set. */
  boolean isStationary() {
    return s.norm() == 0;
  }

  /** A point below the bound for the set {@link #around} x, which thus holds no minimiser. */
  Optional<Field> betterPointOutside() {
    Box set = around(point);
    double bound = lower - set.conjugateValue(s) - rounding();
    return basis == Basis.BOUNDED_SET
            && Double.isFinite(bound)
            && bound < objective
            && !isStationary()
        ? new FlatDirections(problem, point, objective).pointBelow(bound, s, set.high() - set.low())
        : Optional.empty();
  }

  /** The range of x, widened by at least its own length on each side. */
  static Box around(Field x) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int c = 0; c < x.space().components(); c++) {
      low = Math.min(low, x.component(c).min());
      high = Math.max(high, x.component(c).max());
    }
    double span = Math.max(high - low, Math.max(Math.abs(low), Math.abs(high)));
    return new Box(low - span, high + span);
  }

  /** x, moved into the domain of f and of each term g(x). */
  static Field feasible(Problem problem, Field x) {
    List<ConvexFunction> direct =
        Stream.concat(
                problem.f().stream(),
                problem.terms().stream().filter(Term::actsOnX).map(Term::function))
            .toList();
    Field point = direct.isEmpty() ? x : x.copy();
    direct.forEach(function -> function.moveIntoDomain(point));
    return point;
  }
}
