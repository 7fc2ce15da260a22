package org.resolvent.operator;

import java.util.function.UnaryOperator;
import org.resolvent.array.Field;
import org.resolvent.array.Space;

/** Operator norms by seeded power iteration. The estimates approach the norm from below. */
public final class NormEstimate {
  private static final int MOST_ITERATIONS = 500;
  private static final int FEWEST_ITERATIONS = 30;
  private static final double TOLERANCE = 1e-6;

  private NormEstimate() {}

  /** ‖L‖. */
  public static double of(LinearOperator operator) {
    return Math.sqrt(
        largestEigenvalue(operator.domain(), x -> operator.adjoint(operator.apply(x))));
  }

  /** The largest eigenvalue of a positive self-adjoint map, which may reuse its argument. */
  public static double largestEigenvalue(Space space, UnaryOperator<Field> map) {
    Field x = Field.random(space, 1);
    double estimate = x.norm();
    for (int n = 0; n < MOST_ITERATIONS && estimate > 0; n++) {
      double before = estimate;
      x = map.apply(x.scale(1 / before));
      estimate = x.norm();
      if (n >= FEWEST_ITERATIONS && Math.abs(estimate - before) <= TOLERANCE * estimate) {
        break;
      }
    }
    return estimate;
  }
}
