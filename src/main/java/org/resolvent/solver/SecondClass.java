package org.resolvent.solver;

import java.util.List;
import org.resolvent.array.Field;
import org.resolvent.core.BadInputException;
import org.resolvent.operator.Signal;

/**
 * Proposition 4.3, for f = 0:
 *
 * <pre>
 * s = x − U (∇h(x) + c − z)
 * y = s − U Σ L_i* v_i
 * v_i from y, as in {@link DualBlock}
 * p = s − U Σ L_i* q_i
 * x = x + λ (p − x)
 * </pre>
 *
 * <p>With w = U Σ L_i* v_i before the dual update and w' after it, λ (p − y) = w − w'. So keeping w
 * for the next iteration saves one of the two adjoints, and q need not be stored.
 */
final class SecondClass extends PrimalDual {
  private final Signal y = x.sibling();
  private final Signal w = x.sibling();

  SecondClass(
      Problem problem, StepRule.Schedule schedule, Errors errors, Field x0, List<Field> v0) {
    super(problem, schedule, errors, x0, v0);
    if (problem.f().isPresent()) {
      throw new BadInputException(
          "The second class needs f = 0: solve problem.withFAmongTerms() instead.");
    }
  }

  @Override
  void advance(Steps steps, boolean newSteps) {
    if (newSteps) {
      computeW(steps);
    }
    y.clear();
    addGradient(y);
    steps.primal().apply(y);
    y.combine(-1, 1, x); // s
    y.combine(1, -1, w);
    updateDuals(y, steps);

    Signal move = y;
    move.combine(steps.relaxation(), -steps.relaxation(), x);
    move.combine(1, 1, w);
    computeW(steps);
    move.combine(1, -1, w); // λ (p − x)
    measurePrimal(1 / steps.relaxation(), move);
    x.combine(1, 1, move);
  }

  private void computeW(Steps steps) {
    w.clear();
    addAdjoints(w);
    steps.primal().apply(w);
  }

  @Override
  void release() {
    y.release();
    w.release();
  }
}
