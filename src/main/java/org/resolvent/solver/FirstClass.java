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
  /** Holds x − p, and then y. */
  private final Signal work = x.sibling();

  FirstClass(Problem problem, StepRule.Schedule schedule, Errors errors, Field x0, List<Field> v0) {
    super(problem, schedule, errors, x0, v0);
  }

  @Override
  void advance(Steps steps, boolean newSteps) {
    Signal back = work;
    back.clear();
    addAdjoints(back);
    addGradient(back);
    steps.primal().apply(back);
    problem
        .f()
        .ifPresent(
            f -> {
              back.combine(-1, 1, x);
              MetricProx.prox(f, steps.primal(), back.voxelsToChange());
              back.combine(-1, 1, x);
            });
    errors.primalProx(iteration()).ifPresent(a -> back.voxelsToAddTo().add(-1, a));
    measurePrimal(1, back); // back = x − p

    Signal y = work;
    Signal.mix(y, x, -2, 1, -steps.relaxation(), 1); // y = x − 2 back, x = x − λ back
    updateDuals(y, steps);
  }

  @Override
  void release() {
    work.release();
  }
}
