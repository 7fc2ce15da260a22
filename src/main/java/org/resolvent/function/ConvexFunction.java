package org.resolvent.function;

import org.resolvent.array.Field;
import org.resolvent.array.Space;

/** A proper, lower semicontinuous convex function g, known by its prox and its conjugate. */
public interface ConvexFunction {
  /** g(x), which is +∞ outside its domain. */
  double value(Field x);

  /**
   * g*(v) = sup ⟨x, v⟩ − g(x). Only the duality gap uses it. Where it is +∞, as by default, that
   * takes a subgradient from the prox.
   */
  default double conjugateValue(Field v) {
    return Double.POSITIVE_INFINITY;
  }

  /** x = argmin_y step · g(y) + ‖y − x‖² / 2, in place. */
  void prox(Field x, double step);

  /** The prox of step · g*, in place. The default is Moreau's v − step · prox_(g/step)(v/step). */
  default void proxConjugate(Field v, double step) {
    Field scaled = v.copy().scale(1 / step);
    prox(scaled, 1 / step);
    v.add(-step, scaled);
  }

  /** Moves x to the nearest point of the domain, if that is a closed set; else does nothing. */
  default void moveIntoDomain(Field x) {}

  /** Refuses a space that the function does not fit; by default it fits any. */
  default void requireDefinedOn(Space space) {}
}
