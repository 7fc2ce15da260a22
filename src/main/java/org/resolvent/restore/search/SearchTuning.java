package org.resolvent.restore.search;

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
  static final LineSearch WEIGHTS = new LineSearch(1 / 3.0, 5);

  static final LineSearch DELTAS = new LineSearch(0.45, 2);
  static final double ASPECT_STEP = 2;

  /** What a move of the weight by a factor e must gain, as a share of the held-out error. */
  static final double PULL = 0.002;

  /** With few held-out voxels, chance gains this share over their number. */
  static final double PULL_PER_VOXEL = 1.5;

  /** The aspect's pull over that. */
  static final double ASPECT_PULL = 2;

  /** The first guess of the weight, times the mean intensity, is at least this. */
  static final double LEAST_FIRST_WEIGHT = 0.01;

  /** From the weight that predicts blurred voxels best to the one that suits the sharp image. */
  static final double CAUTION_IN_PLANE = 1.35;

  static final double CAUTION_IN_STACK = 2;

  /** A noisy pilot steers badly, which this factor on its delta and weight makes up for. */
  static final double STEERING_CAUTION = 1.2;

  /**
   * Without blur, the weight falls by this power of the held-out error beyond this multiple of the
   * noise.
   */
  static final double USUAL_MISFIT = 1.5;

  static final double MISFIT_POWER = 0.75;

  /** With blur it falls in proportion, from this multiple on. */
  static final double MOST_BLURRED_MISFIT = 6;

  /** The share of voxels that is hidden: more would change the problem that is tried. */
  static final double HELD_OUT_SHARE = 0.15;

  /** With fewer held-out voxels than this, their error says nothing. */
  static final int FEWEST_HELD_OUT = 30;

  /** Fewer voxels are scored by this factor when their neighbours are hidden too. */
  static final double THINNING_FOR_NEIGHBOURS = 1.5;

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

  /** The depth of the blocks whose influence is limited. */
  static final int INFLUENCE_PLANES = 4;

  /** A block is busy if its variance exceeds the noise's by so many standard errors. */
  static final double BUSY_DEVIATIONS = 4;

  /** A block counts in full up to this multiple of the busy ones' median contrast. */
  static final double MOST_CONTRAST = 10;

  /** What is saturated is taken to have this multiple of the contrast that is left of it. */
  static final double CLIPPED_CONTRAST = 100;

  /** Enough frequencies for the first guess to be steady. */
  static final int MOST_FREQUENCIES = 12_000;

  /** The first guess tries stiffnesses from here on, in steps finer than the search's. */
  static final double LEAST_STIFFNESS = 1e-6;

  static final double STIFFNESS_STEP = 1.7;

  /**
   * Either averages about a thousand voxels. More gains little, and slows the solver at the
   * borders.
   */
  static final double MOST_STIFFNESS_IN_STACK = 300;

  static final double MOST_STIFFNESS_IN_PLANE = 3000;

  private SearchTuning() {}
}
