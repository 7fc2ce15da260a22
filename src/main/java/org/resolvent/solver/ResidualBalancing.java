package org.resolvent.solver;

import java.util.List;
import org.resolvent.array.Field;
import org.resolvent.operator.Signal;

/**
 * The adaptive steps of Goldstein, Li, Yuan, Esser and Baraniuk. With Δ for the last iteration's
 * change, the primal residual is ‖Δx / τ − L* Δv‖ and the dual one ‖Δv / σ − L Δx‖. The side whose
 * residual is clearly larger gets its step divided by 1 − α and the other multiplied by it, so τ σ
 * stays as it was checked. α falls geometrically with each change, which makes the changes
 * summable.
 */
final class ResidualBalancing implements StepRule.Schedule {
  private static final double FIRST_ADAPTIVITY = 0.5;
  private static final double DECAY = 0.95;
  private static final double IMBALANCE = 1.5;

  private final List<Term> terms;
  private final Field primalMove;
  private final List<Field> dualMoves;
  private final List<Field> images;
  private final Signal signal;
  private double adaptivity = FIRST_ADAPTIVITY;
  private Steps steps;

  /** Starts from valid scalar steps. */
  ResidualBalancing(Problem problem, Steps first) {
    terms = problem.terms();
    steps = first;
    primalMove = new Field(problem.space());
    signal = Signal.of(new Field(problem.space()));
    dualMoves = terms.stream().map(term -> new Field(term.operator().range())).toList();
    images = dualMoves.stream().map(Field::copy).toList();
  }

  @Override
  public Steps next(PrimalDual run) {
    List<Field> dual = run.dual();
    if (run.iteration() > 0) {
      primalMove.add(-1, run.primal());
      for (int i = 0; i < terms.size(); i++) {
        dualMoves.get(i).add(-1, dual.get(i));
      }
      adapt(primalResidual(), dualResidual());
    }
    primalMove.set(run.primal());
    for (int i = 0; i < terms.size(); i++) {
      dualMoves.get(i).set(dual.get(i));
    }
    return steps;
  }

  private double primalResidual() {
    signal.voxelsToChange().set(primalMove).scale(-1 / steps.primal().norm());
    for (int i = 0; i < terms.size(); i++) {
      terms.get(i).operator().addAdjoint(dualMoves.get(i), signal);
    }
    return signal.norm();
  }

  private double dualResidual() {
    signal.voxelsToChange().set(primalMove);
    double squares = 0;
    for (int i = 0; i < terms.size(); i++) {
      Field image = images.get(i);
      terms.get(i).operator().apply(signal, image);
      image.add(-1 / steps.dual().get(i).norm(), dualMoves.get(i));
      squares += image.dot(image);
    }
    return Math.sqrt(squares);
  }

  private void adapt(double primal, double dual) {
    if (primal > IMBALANCE * dual || dual > IMBALANCE * primal) {
      double factor = primal > dual ? 1 / (1 - adaptivity) : 1 - adaptivity;
      steps =
          new Steps(
              steps.primal().times(factor),
              steps.dual().stream().map(sigma -> sigma.times(1 / factor)).toList(),
              1);
      adaptivity *= DECAY;
    }
  }
}
