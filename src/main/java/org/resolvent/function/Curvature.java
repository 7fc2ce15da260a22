package org.resolvent.function;

import org.resolvent.core.BadInputException;
import org.resolvent.operator.LinearOperator;

/** The positive operator weight · L* L, as a bound of a Hessian. */
public record Curvature(double weight, LinearOperator operator) {
  /** Checks the weight. */
  public Curvature {
    BadInputException.requireNonNegative("The curvature's weight", weight);
  }

  /** An upper bound of its norm: a Lipschitz constant of the gradient. */
  public double lipschitz() {
    double norm = operator.norm();
    return weight * norm * norm;
  }
}
