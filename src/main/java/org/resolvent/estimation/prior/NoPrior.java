package org.resolvent.estimation.prior;

import java.util.List;

/** What any prior is at a weight of 0. */
public record NoPrior(double tolerance) implements Prior {
  @Override
  public Padding padding() {
    return Padding.FOR_BLUR;
  }

  @Override
  public Needs needs(int axes) {
    return new Needs(1, 0, false);
  }

  @Override
  public double asRoughness(double weight, double even) {
    return 0;
  }

  @Override
  public Stages stages(PriorSetup setup) {
    return new Stages.Fixed(List.of(), Double.POSITIVE_INFINITY);
  }
}
