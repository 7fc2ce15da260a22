package org.resolvent.solver;

import org.resolvent.array.Field;

/**
 * The V_n of Theorem 3.1: any positive definite, self-adjoint operator. A {@link Metric} is one
 * whose form the primal-dual classes can use.
 */
public interface Preconditioner {
  /** x = V x, in place. */
  void apply(Field x);

  /** ‖V‖, or an upper bound of it. */
  double norm();
}
