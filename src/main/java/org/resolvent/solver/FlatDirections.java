package org.resolvent.solver;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.resolvent.array.Field;
import org.resolvent.function.Curvature;
import org.resolvent.function.SmoothFunction;

/** Looks far from x for a better point, along the directions in which the operators see little. */
record FlatDirections(Problem problem, Field x, double objective) {
  private static final int CONJUGATE_STEPS = 12;
  private static final int MOST_STRIDES = 20;
  private static final double STRIDE = 4;

  /** The first move from an x of no size, in Newton steps. */
  private static final double SHORT_MOVE = 1e-6;

  /** A point whose objective is below a bound, from a descent direction s and a set's width. */
  Optional<Field> pointBelow(double bound, Field s, double width) {
    List<Curvature> smooth = problem.h().stream().map(SmoothFunction::curvature).toList();
    List<Curvature> coupled =
        problem.terms().stream()
            .filter(term -> !term.actsOnX())
            .map(term -> new Curvature(1, term.operator()))
            .toList();
    return Stream.of(smooth, coupled)
        .distinct()
        .flatMap(curvatures -> lowestAlong(newtonStep(curvatures, s), width, bound).stream())
        .findFirst();
  }

  /** Conjugate gradients on Σ weight · L* L d = s; or a direction in which that sum is 0. */
  private static Field newtonStep(List<Curvature> curvatures, Field s) {
    Field step = new Field(s.space());
    Field residual = s.copy().scale(1 / s.norm());
    Field direction = residual.copy();
    double squares = 1;
    for (int k = 0; k < CONJUGATE_STEPS && squares > 1e-12; k++) {
      Field bent = new Field(s.space());
      for (Curvature part : curvatures) {
        part.operator().addAdjoint(part.operator().apply(direction).scale(part.weight()), bent);
      }
      double length = squares / direction.dot(bent);
      if (!(length > 0 && length < Float.MAX_VALUE)) {
        return direction;
      }
      step.add(length, direction);
      double next = Math.pow(residual.add(-length, bent).norm(), 2);
      direction.combine(next / squares, 1, residual);
      squares = next;
    }
    return step.scale(s.norm());
  }

  private Optional<Field> lowestAlong(Field direction, double width, double bound) {
    double least = objective;
    Field best = x;
    double length = width > 0 ? width / STRIDE / direction.norm() : SHORT_MOVE;
    for (int k = 0; k < MOST_STRIDES; k++, length *= STRIDE) {
      Field trial = DualBound.feasible(problem, x.copy().add(length, direction));
      double value = Objective.at(problem, trial);
      if (!(value <= least && Double.isFinite(value))) {
        break;
      }
      least = value;
      best = trial;
    }
    return least < bound ? Optional.of(best) : Optional.empty();
  }
}
