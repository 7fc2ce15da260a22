package org.resolvent.solver;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.resolvent.array.Field;
import org.resolvent.core.BadInputException;

/**
 * Theorem 3.1, which finds a zero of A + B:
 *
 * <pre>
 * y = x − γ V (B x + b)
 * x = x + λ (J_(γ V A)(y) + a − x)
 * </pre>
 *
 * <p>Each iteration checks 0 &lt; γ &lt; 2β and 0 &lt; λ ≤ 1, and for {@link Metric}s also (1 + η)
 * V_(n+1) ≽ V_n. By default β = μ / ‖V‖, γ = β, λ = 1, η = 0 and there are no errors.
 *
 * @param <V> the type of the metrics
 */
public final class ForwardBackward<V extends Preconditioner> {
  private final MonotoneOperator<? super V> backward;
  private final CocoerciveOperator forward;
  private final IntFunction<V> metrics;
  private final Field x;
  private final Field y;
  private final Drift drift = new Drift();
  private OptionalDouble statedBeta = OptionalDouble.empty();
  private Optional<IntToDoubleFunction> steps = Optional.empty();
  private IntToDoubleFunction relaxations = n -> 1;
  private IntFunction<Optional<Field>> resolventErrors = n -> Optional.empty();
  private IntFunction<Optional<Field>> forwardErrors = n -> Optional.empty();
  private Growth growth = new Growth(0);
  private @Nullable V lastMetric;
  private int iteration;
  private double residual = Double.POSITIVE_INFINITY;

  /** A run for A, B and the metrics V_n, from a copy of x_0. */
  public ForwardBackward(
      MonotoneOperator<? super V> a, CocoerciveOperator b, IntFunction<V> metrics, Field start) {
    backward = a;
    forward = b;
    this.metrics = metrics;
    x = start.copy();
    y = new Field(start.space());
  }

  /** States a β for which every √V_n B √V_n is β-cocoercive, where μ / ‖V_n‖ is too cautious. */
  public ForwardBackward<V> beta(double cocoercivity) {
    statedBeta = OptionalDouble.of(BadInputException.requirePositive("β", cocoercivity));
    return this;
  }

  /** Sets the γ_n. */
  public ForwardBackward<V> steps(IntToDoubleFunction gamma) {
    steps = Optional.of(gamma);
    return this;
  }

  /** Sets the λ_n. */
  public ForwardBackward<V> relaxations(IntToDoubleFunction lambda) {
    relaxations = lambda;
    return this;
  }

  /** Sets the a_n and the b_n, which must be absolutely summable. An empty one is zero. */
  public ForwardBackward<V> errors(IntFunction<Optional<Field>> a, IntFunction<Optional<Field>> b) {
    resolventErrors = a;
    forwardErrors = b;
    return this;
  }

  /** Lets the metrics shrink, as long as Σ η_n stays within a total. */
  public ForwardBackward<V> allowingShrinkage(double total) {
    growth = new Growth(total);
    return this;
  }

  /** Takes one iteration. */
  public void step() {
    step(true);
  }

  private double step(boolean measure) {
    int n = iteration;
    V v = metrics.apply(n);
    double beta = statedBeta.orElseGet(() -> forward.cocoercivity() / v.norm());
    double gamma = steps.map(given -> given.applyAsDouble(n)).orElse(beta);
    double lambda = relaxations.applyAsDouble(n);
    require(v, beta, gamma, lambda);

    forward.addTo(x, y.fill(0));
    forwardErrors.apply(n).ifPresent(b -> y.add(1, b));
    v.apply(y);
    y.combine(-gamma, 1, x);
    backward.resolvent(y, gamma, v);
    resolventErrors.apply(n).ifPresent(a -> y.add(1, a));
    Field move = y.add(-1, x);
    x.add(lambda, move);

    iteration++;
    if (measure || n == 0) {
      double change = move.norm();
      residual = change == 0 ? 0 : change / Math.max(x.norm(), change);
      // A drift is proportional to γ, so shorter steps must not pass for slowing down.
      drift.note(iteration, change / gamma, residual);
    }
    return residual;
  }

  private void require(V metric, double beta, double gamma, double lambda) {
    if (!(gamma > 0 && gamma < 2 * beta)) {
      throw Refusal.at(
          iteration, "Theorem 3.1 needs 0 < γ < 2β, but γ = %s and β = %s", gamma, beta);
    }
    if (!(lambda > 0 && lambda <= 1)) {
      throw Refusal.at(iteration, "Theorem 3.1 needs 0 < λ ≤ 1, but λ = %s", lambda);
    }
    if (lastMetric instanceof Metric before && metric instanceof Metric now) {
      growth.require(iteration, List.of(before), List.of(now), index -> "V");
    }
    lastMetric = metric;
  }

  /**
   * Takes up to so many more iterations, and tells whether the residual reached the tolerance. If A
   * + B has no zero, x runs away and the residual falls all the same, so it counts only once the
   * moves themselves shrink or are lost in rounding.
   */
  public boolean solve(int iterations, double tolerance) {
    return solve(iterations, tolerance, run -> true);
  }

  /** The same, with an observer that is called after each iteration and ends the run by false. */
  public boolean solve(int iterations, double tolerance, Predicate<ForwardBackward<V>> observer) {
    BadInputException.requireNonNegative("iterations", iterations);
    BadInputException.requireNonNegative("tolerance", tolerance);
    Driver.run(
        iterations, tolerance, this::step, () -> !drift.isSettling(), () -> observer.test(this));
    boolean atRest = residual <= Driver.LEAST_DRIFT && !drift.isPresent();
    return residual <= tolerance && (atRest || drift.hasSlowed());
  }

  /** x_n. It is the run's own storage: read it before the next step, and do not change it. */
  public Field point() {
    return x;
  }

  /** n, the iterations taken. */
  public int iteration() {
    return iteration;
  }

  /** The last measured ‖J(y) + a − x‖ / ‖x‖. */
  public double residual() {
    return residual;
  }
}
