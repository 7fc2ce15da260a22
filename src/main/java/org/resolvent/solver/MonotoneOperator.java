package org.resolvent.solver;

import org.resolvent.array.Field;
import org.resolvent.function.ConvexFunction;

/**
 * The A of Theorem 3.1: maximally monotone, and known by its resolvent.
 *
 * @param <V> the metrics in which the resolvent can be computed
 */
@FunctionalInterface
public interface MonotoneOperator<V extends Preconditioner> {
  /** y = J_(γ V A)(y) = (Id + γ V A)⁻¹ y, in place. */
  void resolvent(Field y, double gamma, V metric);

  /** ∂f. Its resolvent is a prox, which is refused in a metric where it has no closed form. */
  static MonotoneOperator<Metric> subdifferential(ConvexFunction f) {
    return (y, gamma, metric) -> {
      f.requireDefinedOn(y.space());
      MetricProx.require(f, metric, "f", "use a scalar metric");
      StepShapes.requireSize(metric, y.space(), "The metric");
      MetricProx.prox(f, metric, gamma, y);
    };
  }
}
