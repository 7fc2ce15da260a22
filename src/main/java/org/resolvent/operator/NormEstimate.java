package org.resolvent.operator;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.resolvent.array.Field;
import org.resolvent.array.Space;
import org.resolvent.core.BadInputException;

/**
 * Operator norms by a seeded Lanczos iteration. The estimates approach the norm from below, to
 * about 10⁻⁴ even where the largest eigenvalues crowd together, as those of differences do.
 */
public final class NormEstimate {
  private static final int FIRST_LOOK = 16;
  private static final int MOST_ITERATIONS = 256;
  private static final double TOLERANCE = 1e-4;

  /** What is left of a new direction once the Krylov space is exhausted, relative to the norm. */
  private static final double ROUNDING = 1e-6;

  private NormEstimate() {}

  /** ‖L‖. */
  public static double of(LinearOperator operator) {
    return Math.sqrt(
        largestEigenvalue(operator.domain(), x -> operator.adjoint(operator.apply(x))));
  }

  /** The largest eigenvalue of a positive self-adjoint map, which may reuse its argument. */
  public static double largestEigenvalue(Space space, UnaryOperator<Field> map) {
    double[] diagonal = new double[MOST_ITERATIONS];
    double[] beside = new double[MOST_ITERATIONS];
    Field previous = new Field(space);
    Field current = Field.random(space, 1);
    current.scale(1 / current.norm());
    double estimate = 0;
    for (int k = 0; k < MOST_ITERATIONS; k++) {
      Field next = map.apply(current.copy());
      double size = BadInputException.requireFinite("The operator's norm", next.norm());
      next.add(k == 0 ? 0 : -beside[k - 1], previous);
      diagonal[k] = next.dot(current);
      beside[k] = next.add(-diagonal[k], current).norm();
      boolean exhausted = beside[k] <= ROUNDING * size;
      if (exhausted || (k + 1 >= FIRST_LOOK && Integer.bitCount(k + 1) == 1)) {
        double before = estimate;
        estimate =
            new EigenDecomposition(Arrays.copyOf(diagonal, k + 1), Arrays.copyOf(beside, k))
                .getRealEigenvalue(0);
        if (exhausted || estimate - before <= TOLERANCE * estimate) {
          break;
        }
      }
      previous = current;
      current = next.scale(1 / beside[k]);
    }
    return estimate;
  }
}
