package org.resolvent.function;

import org.resolvent.array.Field;

/** A proper, lower semicontinuous convex function g, known by its prox and its conjugate. */
public interface ConvexFunction {
  /** g(x), which is +∞ outside its domain. */
  double value(Field x);

  /** g*(v) = sup ⟨x, v⟩ − g(x). */
  double conjugateValue(Field v);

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
}
