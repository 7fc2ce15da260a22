package org.resolvent.solver;

import java.util.List;
import org.resolvent.array.Field;
import org.resolvent.operator.Signal;

/**
 * Proposition 4.2:
 *
 * <pre>
 * p = prox^(U⁻¹)_f (x − U (Σ L_i* v_i + ∇h(x) + c − z)) + a
 * y = 2 p − x
 * x = x + λ (p − x)
 * v_i from y, as in {@link DualBlock}
 * </pre>
 */
final class FirstClass extends PrimalDual {
  /** The one buffer, in which each line's result takes the place of the last one's. */
  private final Signal work = x.sibling();

  FirstClass(Problem problem, StepRule.Schedule schedule, Errors errors, Field x0, List<Field> v0) {
    super(problem, schedule, errors, x0, v0);
  }

  @Override
  void advance(Steps steps, boolean newSteps) {
    Signal forward = forwardStep(steps.primal()); // U (Σ L_i* v_i + ∇h(x) + c − z)
    Signal xLessP = backwardStep(forward, steps.primal()); // p = prox_f (x − forward) + a
    measurePrimal(1, xLessP);
    Signal y = reflectAndRelax(xLessP, steps.relaxation()); // y = 2 p − x, x = x + λ (p − x)
    updateDuals(y, steps); // q_i from y, v_i = v_i + λ (q_i − v_i)
  }

  private Signal forwardStep(Metric u) {
    work.clear();
    addAdjoints(work);
    addGradient(work);
    u.apply(work);
    return work;
  }

  /** Uses up its argument. With no f and no error, x − p is the forward step itself. */
  private Signal backwardStep(Signal forward, Metric u) {
    problem
        .f()
        .ifPresent(
            f -> {
              forward.combine(-1, 1, x);
              MetricProx.prox(f, u, forward.voxelsToChange());
              forward.combine(-1, 1, x);
            });
    errors.primalProx(iteration()).ifPresent(a -> forward.voxelsToAddTo().add(-1, a));
    return forward;
  }

  /** Two lines in one pass, which uses up its argument. */
  private Signal reflectAndRelax(Signal xLessP, double lambda) {
    Signal.mix(xLessP, x, -2, 1, -lambda, 1);
    return xLessP;
  }

  @Override
  void release() {
    work.release();
  }
}
