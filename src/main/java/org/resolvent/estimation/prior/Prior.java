package org.resolvent.estimation.prior;

/** A regularizer as terms of Problem 4.1. It is immutable. */
public interface Prior {
  /** What lies around an image under open boundaries. */
  enum Padding {
    /** As much unknown scene as the PSF needs. */
    FOR_BLUR,
    /** The same; but an image with no blur goes on as its mirror image, which calms its rim. */
    MIRRORED,
    /** Also enough to keep opposite borders apart, since the prior's differences wrap around. */
    FOR_WRAPPING
  }

  /**
   * What it takes, in volumes of the grid's size.
   *
   * @param components those of the unknown: the image, then any auxiliary fields
   * @param fields its dual variables, and what else its terms hold
   * @param boundsBelow whether it is infinite below the background, so that no bound is needed
   */
  record Needs(int components, int fields, boolean boundsBelow) {}

  Padding padding();

  /** For so many axes with differences. */
  Needs needs(int axes);

  /** The relative change per iteration from which the result no longer visibly changes. */
  double tolerance();

  /**
   * The weight of a {@link RoughnessPrior} that can stand in for it on binned pixels.
   *
   * @param even the weight at which that has the data's curvature
   */
  double asRoughness(double weight, double even);

  /** Its terms for one problem, with a weight above 0. */
  Stages stages(PriorSetup setup);
}
