package org.resolvent.solver;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.resolvent.array.Field;
import org.resolvent.core.BadInputException;
import org.resolvent.operator.LinearOperator;

/**
 * The dual step σ_i of each term. Where the term gives none, it is moved towards ‖Δv_i‖ / ‖L_i Δx‖,
 * the ratio of the distances travelled since the last update, at iterations 8, 16, … 2048. The
 * changes are finitely many, so convergence follows from the last one on.
 *
 * <p>A scalar or diagonal U charges a move as ‖L_i‖ ‖Δx‖, however little of it L_i sees. There the
 * geometric mean of the two lengths does best.
 */
final class Balance {
  private static final int FIRST_UPDATE = 8;
  private static final int LAST_UPDATE = 2048;
  private static final double LARGEST_CHANGE = 10;
  private static final double IDLE_SHRINKAGE = 0.5;
  private static final double ROUNDING = 1e-5;

  private final List<Term> terms;
  private final MetricKind kind;
  private final double[] sigma;
  private final boolean adaptive;
  private @Nullable Field lastPrimal;
  private List<Field> lastDual = List.of();

  Balance(Problem problem, MetricKind kind) {
    this.kind = kind;
    terms = problem.terms();
    adaptive = terms.stream().anyMatch(term -> term.balance().isEmpty());
    double curvature = adaptive ? TypicalCurvature.of(problem) : 0;
    sigma = new double[terms.size()];
    Arrays.setAll(
        sigma,
        i ->
            terms
                .get(i)
                .balance()
                .orElseGet(
                    () -> {
                      double norm = terms.get(i).operator().norm();
                      BadInputException.requirePositive("The norm of L" + (i + 1), norm);
                      return curvature / (norm * norm);
                    }));
  }

  double of(int term) {
    return sigma[term];
  }

  /** Whether the balance changed before the run's next iteration. */
  boolean update(PrimalDual run) {
    int n = run.iteration();
    boolean due = n == 0 || (n >= FIRST_UPDATE && n <= LAST_UPDATE && Integer.bitCount(n) == 1);
    if (!adaptive || !due) {
      return false;
    }
    if (lastPrimal != null) {
      Field move = lastPrimal.combine(-1, 1, run.primal());
      for (int i = 0; i < sigma.length; i++) {
        if (terms.get(i).balance().isEmpty()) {
          sigma[i] *= change(i, move, run);
        }
      }
    }
    lastPrimal = run.primal().copy();
    lastDual = run.dual().stream().map(Field::copy).toList();
    return true;
  }

  private double change(int i, Field primalMove, PrimalDual run) {
    LinearOperator operator = terms.get(i).operator();
    double seen = operator.apply(primalMove).norm();
    double primal =
        kind == MetricKind.FOURIER ? seen : Math.sqrt(seen * operator.norm() * primalMove.norm());
    double dual = run.dual().get(i).distance(lastDual.get(i));
    boolean primalRests = primalMove.norm() <= ROUNDING * run.primal().norm();
    boolean dualRests = dual <= ROUNDING * run.dual().get(i).norm();
    if (dualRests) {
      return primalRests ? 1 : IDLE_SHRINKAGE;
    }
    return Math.min(
        LARGEST_CHANGE, Math.max(1 / LARGEST_CHANGE, Math.sqrt(dual / (sigma[i] * primal))));
  }
}
