package org.resolvent.restore.search;

/**
 * The empirical constants of fitting a PSF to the image. Gains are shares of the held-out error.
 */
final class PsfTuning {
  /** The crop is wide enough for a cone's angle to show, and deep enough for its change. */
  static final int CROP_SIDE = 48;

  static final int CROP_PLANES = 48;

  /** A thinner stack, or one with fewer held-out voxels, says nothing about its PSF. */
  static final int FEWEST_PLANES = 6;

  static final int FEWEST_HELD_OUT = 600;

  /** Each trial starts from the data, so that none gains from its neighbour. */
  static final int ITERATIONS = 25;

  /** The weight's step, and how many it may take down and up from the spectrum's guess. */
  static final double WEIGHT_STEP = 2.5;

  static final int WEIGHT_STEPS = 4;

  /** How often the weight and the depth are fitted in turn. */
  static final int ROUNDS = 2;

  /** The aberration's step and its limit, in radians of root mean square error. */
  static final double ABERRATION_STEP = 0.4;

  static final double MOST_ABERRATION = 2.4;

  /** A sample deeper than this, in µm, scatters too much for the model. */
  static final double MOST_DEPTH = 300;

  /** The aperture's step and its lowest value, as shares of the engraved one. */
  static final double APERTURE_STEP = 0.07;

  static final double LEAST_APERTURE = 0.72;

  /** What an aberration must gain over the given optics, and over its own mirror image. */
  static final double ABERRATION_GAIN = 0.008;

  static final double SIGN_GAIN = 0.004;

  /**
   * What a lower aperture must gain. Without cones of haze it looks much like a smoother specimen.
   */
  static final double APERTURE_GAIN = 0.008;

  static final double APERTURE_GAIN_WITHOUT_HAZE = 0.025;

  /** It must gain that too if both may take this factor on the aspect. */
  static final double STRETCH = 2.5;

  static final double SLOPE_GAIN = 0.002;

  static final double FLIP_GAIN = 0.01;

  /** Each gain must also exceed this over the number of held-out voxels. */
  static final double CHANCE = 10;

  /** A PSF that is nearer than this share of its norm to its mirror image is not tried flipped. */
  static final double LOPSIDED = 0.1;

  /**
   * An unknown mountant is cytoplasm, but clear of the aperture, beyond which light would not pass.
   */
  static final double CYTOPLASM = 1.37;

  static final double CLEARANCE = 0.04;

  /**
   * Where the immersion is this near to cytoplasm, it is taken to be a medium of this much more.
   */
  static final double LEAST_MISMATCH = 0.07;

  private PsfTuning() {}
}
