package org.resolvent.restore;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;

/** The state of a restoration during a call to its {@link Monitor}; it is not valid afterwards. */
public interface Iterate {
  /** The iterations taken. */
  int number();

  /** The time spent solving so far, without that spent in the monitor. */
  double seconds();

  /** The relative change that the tolerance applies to; infinite until it is first measured. */
  double change();

  /** Computes the objective, for about the cost of an iteration. */
  double objective();

  /** Computes the image, as it would be returned if the run ended here. */
  RandomAccessibleInterval<FloatType> image();

  /** Computes an observation less its prediction from this iterate; zero where unobserved. */
  RandomAccessibleInterval<FloatType> residual(int observation);
}
