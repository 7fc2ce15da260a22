package org.resolvent.solver;

import java.util.List;
import org.resolvent.array.Field;

/**
 * The end of a run.
 *
 * @param problem the problem as it was solved: where f had to move, it is the last term
 * @param primal x, moved into the domain of f
 * @param dual a v_i for each term of that problem, inside the domain of g_i*
 * @param iterations the iterations taken
 * @param residual the last {@link PrimalDual#residual}
 * @param converged whether that reached the tolerance, with no sign that a solution is far away or
 *     missing
 */
public record Solution(
    Problem problem,
    Field primal,
    List<Field> dual,
    int iterations,
    double residual,
    boolean converged) {
  /** Keeps its own list. */
  public Solution {
    dual = List.copyOf(dual);
  }

  /** The objective, and how far above the optimal value it can be. */
  public Certificate certificate() {
    return Certificate.of(problem, primal, dual);
  }
}
