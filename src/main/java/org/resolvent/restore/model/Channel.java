package org.resolvent.restore.model;

import java.util.Collections;
import java.util.List;

/**
 * What a piece knows of its whole channel, so that the fitted prior treats all pieces alike.
 *
 * @param spectrum the figures of the noise's spectrum
 * @param corner where the piece starts in the frame, along x, y and z
 */
public record Channel(List<Double> spectrum, List<Integer> corner) {
  /** The spectrum of a channel whose prior has no use for one. */
  public static final List<Double> WHITE = Collections.nCopies(8, 0.0);

  /** For a whole frame with such a prior. */
  public static final Channel PLAIN = new Channel(WHITE, List.of(0, 0, 0));
}
