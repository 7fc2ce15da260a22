package org.resolvent.restore;

import java.util.ArrayList;
import java.util.List;
import org.resolvent.function.Perspective;
import org.resolvent.operator.Differences;
import org.resolvent.operator.Stencil;
import org.resolvent.operator.Tap;
import org.resolvent.solver.Term;

/**
 * ‖∇²x‖² / x, as the {@link Perspective} function of L x = (a x, ∇²x) with a times the weight. The
 * factor a changes nothing but the steps: it gives x a dual step a² times the Hessian's.
 */
class RoughnessPrior implements Prior {
  @Override
  public List<Term> terms(PriorSetup setup) {
    double a = Tune.get("a", 1) * intensityFactor(setup);
    Stencil stencil = withIntensity(setup.differences(), a, setup.differences().hessianTaps());
    double sigma = balance(setup);
    Term term = Term.of(new Perspective(a * setup.weight(1)), stencil);
    return List.of(
        term.balancedAt(
            sigma,
            () -> setup.measured().get().replace(level -> 1.3 * sigma / (Math.abs(level) + 0.3))));
  }

  /** L x = (a x, the given components). */
  static Stencil withIntensity(Differences differences, double a, List<List<Tap>> hessian) {
    List<List<Tap>> components = new ArrayList<>(List.of(Tap.scaled(Tap.identity(0), a)));
    components.addAll(hessian);
    return differences.stencil(components);
  }

  /** About ‖∇²x‖ / x for the finest detail that survives, so that both parts of L x count alike. */
  static double intensityFactor(PriorSetup setup) {
    return 1 / (1 + 2 * Math.sqrt(2 * setup.weight(1) / setup.curvature()));
  }

  /** The curvature in ∇²x is 2 weight / x. */
  @Override
  public double balance(PriorSetup setup) {
    return Tune.get("sp", 1.3) * setup.weight(1);
  }

  @Override
  public int dualComponents(int axes) {
    return 1 + axes * (axes + 1) / 2;
  }

  @Override
  public boolean boundsBelow() {
    return true;
  }

  @Override
  public Settings matching(Settings settings, PilotSummary pilot) {
    return settings.withWeight(pilot.weight());
  }
}
