package org.resolvent.classic;

import org.resolvent.estimation.prior.Penalty;
import org.resolvent.estimation.prior.Prior;

/**
 * A prior whose weight is searched. To add one, implement this without state, and list it in {@link
 * ClassicPriors}.
 */
public interface ClassicPrior extends Prior {
  /** Priors with a kink creep on for longer after the same change per iteration. */
  double TOLERANCE_WITH_KINK = 4e-4;

  /** The penalty with a weight, and any threshold, that smooth about as much as a pilot's did. */
  Penalty matching(Penalty penalty, PilotSummary pilot);

  @Override
  default Padding padding() {
    return Padding.FOR_BLUR;
  }

  @Override
  default double tolerance() {
    return TOLERANCE_WITH_KINK;
  }

  @Override
  default double asRoughness(double weight, double even) {
    return weight;
  }
}
