package org.resolvent.solver;

import java.util.List;
import java.util.Optional;
import org.resolvent.array.Field;
import org.resolvent.function.Box;

/**
 * An objective value, and a duality gap that bounds its excess over the optimal value, up to float
 * rounding.
 *
 * <p>h lies above its tangent at x and each term above its Fenchel-Young minorant at v_i, so with s
 * = z − ∇h(x) − Σ L_i* v_i the optimal value is at least h(x) − ⟨x, ∇h(x)⟩ − Σ (g_i* + ℓ_i*)(v_i) −
 * Σ ⟨v_i, r_i⟩ − f*(s). Where f*(s) is infinite, {@link Basis} says what was done instead.
 *
 * @param objective the value at x, after moving x into the domain of f and of each term g(x)
 * @param gap the objective less the lower bound; infinite if x is outside a domain
 * @param basis how the lower bound was made finite
 * @param bounds the set that {@link Basis#BOUNDED_SET} refers to; the whole space otherwise
 * @param doubt why the gap cannot be trusted, if there is a reason
 */
public record Certificate(
    double objective, double gap, Basis basis, Box bounds, Optional<String> doubt) {
  /** How the dual value was obtained. */
  public enum Basis {
    /** From the dual point as it is. */
    PLAIN,
    /** From a feasible dual point: s was added to the dual variable of a term g(x). */
    FEASIBLE_DUAL_POINT,
    /** The gap is to the best x within {@link Certificate#bounds}. */
    BOUNDED_SET
  }

  /** With no doubt. */
  public Certificate(double objective, double gap, Basis basis, Box bounds) {
    this(objective, gap, basis, bounds, Optional.empty());
  }

  /**
   * Certifies x by v, which may end with a dual variable for f. The bounded set, if needed, is x's
   * range widened by itself on each side, and further if a better point is found outside.
   */
  public static Certificate of(Problem problem, Field x, List<Field> dual) {
    DualBound bound = new DualBound(problem, x, dual);
    Optional<Field> better = bound.betterPointOutside();
    if (better.isPresent()) {
      Box near = DualBound.around(x);
      Box far = DualBound.around(better.get());
      return bound
          .within(new Box(Math.min(near.low(), far.low()), Math.max(near.high(), far.high())))
          .doubted(
              "A better point lies far from x, so the minimiser may lie outside the bounded set too, and the excess be larger than the gap.");
    }
    Certificate found = bound.within(DualBound.around(x));
    return found.basis == Basis.BOUNDED_SET
            && found.bounds.low() == found.bounds.high()
            && !bound.isStationary()
        ? new Certificate(found.objective, Double.POSITIVE_INFINITY, found.basis, found.bounds)
            .doubted(
                "x is 0, and so gives no size for a bounded set: state one, or iterate further.")
        : found;
  }

  /** Certifies x by v, with a bounded set to fall back on. */
  public static Certificate of(Problem problem, Field x, List<Field> dual, Box bounds) {
    return new DualBound(problem, x, dual).within(bounds);
  }

  Certificate doubted(String reason) {
    return new Certificate(objective, gap, basis, bounds, Optional.of(doubt.orElse(reason)));
  }
}
