package org.resolvent.operator;

import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.resolvent.core.Internal;

/** Keeps the default norms that one run has estimated. Between runs an operator may change. */
@Internal
public final class KnownNorms {
  private static final ThreadLocal<@Nullable KnownNorms> CURRENT = new ThreadLocal<>();

  /** An estimate approaches the norm from below. */
  private static final double MARGIN = 1.02;

  private final IdentityHashMap<LinearOperator, Double> norms = new IdentityHashMap<>();

  /** Does work in which no operator's norm is estimated a second time. */
  public <T> T during(Supplier<T> work) {
    KnownNorms outer = CURRENT.get();
    CURRENT.set(this);
    try {
      return work.get();
    } finally {
      CURRENT.set(outer);
    }
  }

  static double of(LinearOperator operator) {
    KnownNorms known = Objects.requireNonNullElseGet(CURRENT.get(), KnownNorms::new);
    Double norm = known.norms.get(operator);
    if (norm == null) {
      norm = MARGIN * NormEstimate.of(operator);
      known.norms.put(operator, norm);
    }
    return norm;
  }
}
