package org.resolvent.restore;

import java.util.ArrayList;
import java.util.List;
import org.resolvent.function.Perspective;
import org.resolvent.operator.Tap;
import org.resolvent.solver.Term;

/**
 * ‖∇²x‖² / x, as the {@link Perspective} function of L x = (a x, ∇²x) with a times the weight. The
 * factor a changes nothing but the steps: it gives x a dual step a² times the Hessian's.
 */
final class RoughnessPrior implements Prior {
  @Override
  public List<Term> terms(PriorSetup setup) {
    double a = Tune.get("a", 0.1);
    List<List<Tap>> components = new ArrayList<>(List.of(Tap.scaled(Tap.identity(0), a)));
    components.addAll(setup.differences().hessianTaps());
    double sigma = balance(setup);
    Term term =
        Term.of(new Perspective(a * setup.weight(1)), setup.differences().stencil(components));
    return List.of(
        term.balancedAt(sigma, () -> setup.level().get().replace(level -> sigma / level)));
  }

  /** The curvature in ∇²x is 2 weight / x. */
  @Override
  public double balance(PriorSetup setup) {
    return Tune.get("sp", 4) * setup.weight(1);
  }

  @Override
  public int dualComponents(int axes) {
    return 1 + axes * (axes + 1) / 2;
  }

  @Override
  public boolean boundsBelow() {
    return true;
  }
}
