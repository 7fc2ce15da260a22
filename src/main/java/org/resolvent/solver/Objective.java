package org.resolvent.solver;

import org.resolvent.array.Field;
import org.resolvent.array.Parallel;
import org.resolvent.array.Space;
import org.resolvent.function.ConvexFunction;
import org.resolvent.function.SmoothFunction;
import org.resolvent.function.StronglyConvex;
import org.resolvent.function.VoxelFunction;
import org.resolvent.operator.Signal;
import org.resolvent.operator.StripwiseOperator;

/** The primal objective of Problem 4.1. */
public final class Objective {
  private static final int SPLITTING_STEPS = 200;

  private Objective() {}

  /** f(x) + Σ (g_i □ ℓ_i)(L_i x − r_i) + h(x) − ⟨x, z⟩, which is +∞ outside the domain. */
  public static double at(Problem problem, Field x) {
    problem.space().require(x.space(), "x");
    Signal signal = Signal.of(x);
    double sum = problem.f().map(f -> f.value(x)).orElse(0.0) - problem.z().map(x::dot).orElse(0.0);
    for (SmoothFunction summand : problem.h()) {
      sum += summand.value(x);
    }
    for (Term term : problem.terms()) {
      sum += valueOf(term, signal);
    }
    signal.finish();
    return sum;
  }

  private static double valueOf(Term term, Signal x) {
    Space range = term.operator().range();
    if (term.operator() instanceof StripwiseOperator local
        && term.function() instanceof VoxelFunction g
        && term.shift().isEmpty()
        && term.smoothing().isEmpty()) {
      Field voxels = x.voxels();
      return Parallel.sumStrips(
          range.shape(),
          strip -> {
            float[][] rows = strip.temporaries(range.components());
            local.applyStrip(voxels, strip, rows);
            return g.value(strip, rows, range.components());
          });
    }
    Field u = x.buffer(range).voxelsToChange();
    term.operator().apply(x, u);
    term.shift().ifPresent(r -> u.add(-1, r));
    return term.smoothing()
        .map(ell -> infimalConvolution(term.function(), ell, u))
        .orElseGet(() -> term.function().value(u));
  }

  /**
   * g(p) + ℓ(u − p) is never below (g □ ℓ)(u). The split p comes from forward-backward steps on the
   * dual, of which the first is exact for a squared norm.
   */
  private static double infimalConvolution(ConvexFunction g, StronglyConvex ell, Field u) {
    double nu = ell.conjugateLipschitz();
    Field v = new Field(u.space());
    double best = Double.POSITIVE_INFINITY;
    for (int n = 0; n < SPLITTING_STEPS; n++) {
      Field p = u.copy().add(nu, v);
      ell.addConjugateGradient(v, -1, p);
      Field before = v.copy();
      v.set(p);
      g.prox(p, nu);
      v.combine(1 / nu, -1 / nu, p);
      best = Math.min(best, g.value(p) + ell.value(p.combine(-1, 1, u)));
      if (v.distance(before) <= 1e-6 * v.norm()) {
        break;
      }
    }
    return best;
  }
}
