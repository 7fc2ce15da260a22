package org.resolvent.solver;

import java.util.function.BooleanSupplier;
import org.resolvent.core.Internal;

/** The one loop that decides when a run stops. */
@Internal
public final class Driver {
  /** Measuring the residual costs about a fifth of an iteration. */
  private static final int MEASURE_EVERY = 4;

  /** A drift of this relative size is about to be lost in float rounding, so the run ends. */
  static final double LEAST_DRIFT = 1e-6;

  /** That of the automatic steps, where there is no forward step. */
  public static final double RELAXATION = 1.8;

  /** One iteration of some algorithm. */
  @FunctionalInterface
  public interface Step {
    /** Takes it, and returns the last measured residual. */
    double take(boolean measure);
  }

  private Driver() {}

  /** Steps until the tolerance or the limit is reached, or {@code wanted} answers false. */
  public static void run(int iterations, double tolerance, Step step, BooleanSupplier wanted) {
    run(iterations, tolerance, step, () -> false, wanted);
  }

  /** The same, but the tolerance does not end a run that drifts. */
  static void run(
      int iterations, double tolerance, Step step, BooleanSupplier drifts, BooleanSupplier wanted) {
    double residual = Double.POSITIVE_INFINITY;
    for (int taken = 0; taken < iterations; ) {
      taken++;
      // Near the end it measures twice as often, so that like problems, such as tiles, stop alike.
      int every = residual < 2 * tolerance ? MEASURE_EVERY / 2 : MEASURE_EVERY;
      residual = step.take(taken % every == 0 || taken == iterations);
      if (Double.isNaN(residual)) {
        throw new ArithmeticException(
            "The iterates were no longer finite after " + taken + " iterations.");
      }
      if (!wanted.getAsBoolean()
          || residual <= (drifts.getAsBoolean() ? Math.min(tolerance, LEAST_DRIFT) : tolerance)) {
        return;
      }
    }
  }
}
