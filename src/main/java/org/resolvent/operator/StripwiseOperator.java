package org.resolvent.operator;

import org.resolvent.array.Field;
import org.resolvent.array.Parallel;
import org.resolvent.array.Strip;
import org.resolvent.core.Internal;

/**
 * An operator that can produce any strip of its result alone, so that the solver can fuse it with a
 * prox and never stores L x. Its domain and range have the same shape.
 */
@Internal
public interface StripwiseOperator extends LinearOperator {
  /** Sets {@code out[c]} to the strip of component c of L x. */
  void applyStrip(Field x, Strip strip, float[][] out);

  @Override
  default void apply(Field x, Field out) {
    Parallel.forEachStrip(range().shape(), strip -> applyStrip(x, strip, strip.of(out)));
  }
}
