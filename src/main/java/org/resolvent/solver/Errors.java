package org.resolvent.solver;

import java.util.Optional;
import org.resolvent.array.Field;

/**
 * The error terms of Propositions 4.2 and 4.3, for studying inexact computation. Each sequence must
 * be absolutely summable; all are zero by default. Terms are numbered from 0.
 */
public interface Errors {
  /** No errors. */
  Errors NONE = new Errors() {};

  /** a_n, added to the prox of f. The second class has none. */
  default Optional<Field> primalProx(int n) {
    return Optional.empty();
  }

  /** b_(i,n), added to the prox of g_i*. */
  default Optional<Field> dualProx(int term, int n) {
    return Optional.empty();
  }

  /** c_n, added to ∇h. */
  default Optional<Field> primalGradient(int n) {
    return Optional.empty();
  }

  /** d_(i,n), added to ∇ℓ_i*. */
  default Optional<Field> dualGradient(int term, int n) {
    return Optional.empty();
  }
}
