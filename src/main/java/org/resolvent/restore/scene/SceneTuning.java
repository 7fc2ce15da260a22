package org.resolvent.restore.scene;

/** The empirical constants with which views are read and repaired. */
final class SceneTuning {
  /** Standard errors from which a difference is believed. */
  static final double SIGNIFICANT = 3;

  /** Fewer voxels share the highest value by chance. */
  static final int FEWEST_SATURATED = 4;

  /** If more than this share has the highest value, it is a drawing's ground. */
  static final double MOST_SATURATED = 0.5;

  /** The share of the range below the highest value that a pile is compared with. */
  static final double SATURATION_BAND = 0.02;

  /** A hot pixel stands this many deviations above anything that the PSF allows. */
  static final double HOT_DEVIATIONS = 8;

  /** A PSF whose peak is so many times its neighbours allows any pixel. */
  static final double SHARPEST_PSF = 100;

  /** Reassignment and registration dim no more lines than this. */
  static final int WIDEST_RIM = 3;

  /** The lines further in that a rim is compared with. */
  static final int LINES_INSIDE_RIM = 6;

  /** In a smaller image those lines would be most of it. */
  static final int LEAST_SIZE_WITH_RIM = 32;

  /** A rim lies so many times their spread below them, which a slope does not. */
  static final double RIM_SPREADS = 3;

  /** The standard errors that are added to that spread. */
  static final double RIM_ERRORS = 4;

  /** The side of the largest block in which the background is sought; larger ones hold specimen. */
  static final int LARGEST_BLOCK = 16;

  /** Among fewer blocks, none need be empty. */
  static final int FEWEST_BLOCKS = 64;

  /** Haze is never flat over this share of an image, so such a level is the background. */
  static final double PLATEAU_SHARE = 0.1;

  /**
   * With no offset to go by, the background is at most this many mean signals below the darkest
   * part.
   */
  static final double BACKGROUND_REACH = 3;

  /**
   * The outermost planes of a PSF that was cut still hold this share of the focal plane's light.
   */
  static final double LIGHT_AT_CUT = 0.15;

  /** And they are spread out, with at most this share of the peak, unlike those of a box kernel. */
  static final double PEAK_AT_CUT = 0.2;

  /** A thinner PSF has no cone to continue. */
  static final int FEWEST_TAPERED_PLANES = 9;

  /** Views are matched on blocks of this side, in which noise hardly flattens the slope. */
  static final int MATCHED_BLOCK = 4;

  /** Views whose intensities differ by less are taken to be equal. */
  static final double NEGLIGIBLE_MISMATCH = 0.03;

  /** Inpainting's noise relative to the intensities: far below float rounding. */
  static final double NEGLIGIBLE_NOISE = 1e-9;

  /**
   * Only the gaps change, and slowly, so the change relative to the whole image has to be small.
   */
  static final double INPAINTING_TOLERANCE = 1e-4;

  static final int INPAINTING_ITERATIONS = 1000;

  private SceneTuning() {}
}
