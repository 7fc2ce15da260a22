package org.resolvent.function;

import org.resolvent.array.Field;
import org.resolvent.array.Space;
import org.resolvent.core.Internal;
import org.resolvent.operator.Signal;

/** The h of Problem 4.1: convex, with a Lipschitz gradient. */
public interface SmoothFunction {
  /** The space of x. */
  Space domain();

  /** h(x). */
  double value(Field x);

  /** out += ∇h(x). */
  void addGradient(Field x, Field out);

  /** out += ∇h(x), in whichever of the voxels and the spectrum is cheaper. */
  @Internal
  default void addGradient(Signal x, Signal out) {
    addGradient(x.voxels(), out.voxelsToAddTo());
  }

  /**
   * A bound of the Hessian of h. With only a Lipschitz constant μ of the gradient, it is {@code new
   * Curvature(μ, new Identity(domain()))}.
   */
  Curvature curvature();
}
