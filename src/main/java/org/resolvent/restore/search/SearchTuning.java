package org.resolvent.restore.search;

import java.util.List;

/** The empirical constants of the search for settings. */
final class SearchTuning {
  /** The default limit of a run, which only a hard problem reaches. */
  static final int MOST_ITERATIONS = 500;

  /**
   * A trial's iterations: from the data, from a neighbour, and from another prior's result. Fewer
   * rank wrongly.
   */
  static final int FIRST_ITERATIONS = 12;

  static final int WARM_ITERATIONS = 7;
  static final int STEERED_ITERATIONS = 8;
  static final int NEW_PRIOR_ITERATIONS = 21;

  /** What all trials usually add up to, for the progress bar. */
  static final int USUAL_TOTAL_ITERATIONS = 90;

  /** Steps that the held-out error can tell apart, and as many as the first guess may be off. */
  static final LineSearch WEIGHTS = new LineSearch(1 / 3.0, 7);

  static final LineSearch DELTAS = new LineSearch(0.45, 2);
  static final double ASPECT_STEP = 2;

  /**
   * The fractions of the background's range that are tried after 0. At 1 the bound would clip
   * noise.
   */
  static final List<Double> BACKGROUNDS = List.of(0.5, 0.85);

  /**
   * What predicts blurred voxels best smooths too little for the sharp image, and a noisy pilot
   * steers badly. These factors make up for it; they were set on the simulated quality cases.
   */
  static final double WEIGHT_CAUTION = 2.2;

  static final double STEERING_CAUTION = 1.2;

  /** The share of voxels that is hidden: more would change the problem that is tried. */
  static final double HELD_OUT_SHARE = 0.15;

  /** With fewer held-out voxels than this, their error says nothing. */
  static final int FEWEST_HELD_OUT = 30;

  /** From this correlation on, and four standard errors, neighbours count as sharing noise. */
  static final double SHARED_NOISE = 0.03;

  /** Fewer voxels are scored by this factor when their neighbours are hidden too. */
  static final double THINNING_FOR_NEIGHBOURS = 1.5;

  /** Differences are clipped here, so that a few sharp edges or impulses do not decide. */
  static final double CLIPPED_DEVIATIONS = 1.5;

  /**
   * The padded voxels of a trial: a share of the whole problem's, within limits that bound the
   * time.
   */
  static final double CROP_SHARE = 0.16;

  static final double FEWEST_VOXELS = 225_000;
  static final double MOST_VOXELS = 600_000;

  /** A deeper crop would be too narrow, and a narrower one mostly border. */
  static final int MOST_PLANES = 32;

  static final int LEAST_SIDE = 32;

  /**
   * The crop is placed by the contrast between blocks of this side, in which noise averages out.
   */
  static final int CROP_BLOCK = 8;

  /** Enough frequencies for the first guess to be steady. */
  static final int MOST_FREQUENCIES = 12_000;

  /** The first guess tries stiffnesses from here on, in steps finer than the search's. */
  static final double LEAST_STIFFNESS = 1e-6;

  static final double STIFFNESS_STEP = 1.7;

  /**
   * Either averages some hundred voxels. More gains little, and slows the solver at the borders.
   */
  static final double MOST_STIFFNESS_IN_STACK = 30;

  static final double MOST_STIFFNESS_IN_PLANE = 200;

  private SearchTuning() {}
}
