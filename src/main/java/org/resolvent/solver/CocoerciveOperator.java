package org.resolvent.solver;

import org.resolvent.array.Field;
import org.resolvent.function.SmoothFunction;

/** The B of Theorem 3.1: ⟨x − y, B x − B y⟩ ≥ μ ‖B x − B y‖². */
public interface CocoerciveOperator {
  /** out += B x. */
  void addTo(Field x, Field out);

  /** μ, which is above 0. */
  double cocoercivity();

  /** ∇h, whose μ is the inverse of its Lipschitz constant. */
  static CocoerciveOperator gradient(SmoothFunction h) {
    double lipschitz = h.curvature().lipschitz();
    return new CocoerciveOperator() {
      @Override
      public void addTo(Field x, Field out) {
        h.addGradient(x, out);
      }

      @Override
      public double cocoercivity() {
        return 1 / lipschitz;
      }
    };
  }
}
