package org.resolvent.operator;

import java.util.function.Function;
import org.resolvent.array.Field;
import org.resolvent.array.Parallel;
import org.resolvent.array.Strip;
import org.resolvent.core.Internal;

/** A {@link StripwiseOperator} whose adjoint can be had strip by strip too. */
@Internal
public interface LocalOperator extends StripwiseOperator {
  /** Adds the strip of component c of L* v to {@code out[c]}. */
  void addAdjointStrip(Field v, Strip strip, float[][] out);

  @Override
  default void addAdjoint(Field v, Field out) {
    Parallel.forEachStrip(domain().shape(), strip -> addAdjointStrip(v, strip, strip.of(out)));
  }

  @Override
  @Internal
  default void addAdjoint(Field v, Signal out) {
    Function<Strip, float[][]> sum = out.stripsToAddTo();
    Parallel.forEachStrip(domain().shape(), strip -> addAdjointStrip(v, strip, sum.apply(strip)));
  }
}
