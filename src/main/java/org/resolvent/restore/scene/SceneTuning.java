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

  /** Padding is first sought in runs of this length, on so many lines along each axis. */
  static final int LONG_RUN = 16;

  static final int SURVEYED_LINES = 400;

  /** Shorter runs are dead pixels at most. */
  static final int SHORTEST_RUN = 3;

  /** How many true runs of the fill value may be expected to pass for padding. */
  static final double CHANCE_RUNS = 0.01;

  /** The voxels beyond a run's end that are looked at, and the ends that it takes to judge. */
  static final int SHORE_VOXELS = 4;

  static final int FEWEST_RUN_ENDS = 8;

  /** If more of those voxels hold the fill value too, the runs are gaps between photons. */
  static final double MOST_FILL_SHARE = 0.5;

  /**
   * The first of them over the last. An interpolated edge has a half, and a blurred object less.
   */
  static final double ABRUPT_STEP = 0.35;

  /** The first over the second, if nothing was interpolated. */
  static final double FULL_STEP = 0.9;

  /** Flicker shows at the axial frequencies where the PSF passes less power than this. */
  static final double STOPPED_POWER = 0.01;

  /** It takes so many of them, and this share of all, to tell it from layers in the specimen. */
  static final int FEWEST_STOPPED = 4;

  static final double STOPPED_SHARE = 0.3;

  /** Planes are compared in so many blocks along x and y, of at least this side. */
  static final int FLICKER_BLOCKS = 8;

  static final int LEAST_FLICKER_BLOCK = 8;

  /** The most by which the specimen's power is taken to exceed the flicker's. */
  static final double MOST_SPECIMEN_POWER = 1e7;

  /** Flicker is removed from this size on, and from this multiple of the planes' noise. */
  static final double LEAST_FLICKER = 0.002;

  static final double FLICKER_OVER_NOISE = 4;

  /**
   * Dividing it out must leave less than this share of the power that the PSF cannot have passed.
   */
  static final double FLICKER_LEFT = 0.25;

  /** Enough for vignetting and slopes, and too little to follow a cell. */
  static final int SHADING_DEGREE = 4;

  /**
   * The blocks that it is fitted to: large enough to show faint texture, and small enough to fit
   * between objects.
   */
  static final int SHADING_BLOCKS_ACROSS = 12;

  static final int LEAST_SHADING_BLOCK = 8;
  static final int MOST_SHADING_BLOCK = 24;

  static final int SHADING_PLANES = 2;
  static final int FEWEST_SHADING_BLOCKS = 100;
  static final int MOST_SHADING_BLOCKS = 600;

  /** In a narrower image the polynomial could follow objects. */
  static final int LEAST_SHADED_SIZE = 64;

  /** The rounds after which the fit has come down from the objects, and their weight in it. */
  static final int SHADING_ROUNDS = 12;

  static final double WEIGHT_OFF_SHADING = 0.01;

  /** A block lies on the fit within so many deviations, and below it from twice as many. */
  static final double ON_SHADING = 2.5;

  static final double SHARE_ON_SHADING = 0.5;
  static final double SHARE_BELOW_SHADING = 0.01;

  /**
   * Neighbouring blocks' misfits have this covariance at most, in deviations; faint texture has
   * more.
   */
  static final double MOST_SHARED_MISFIT = 0.2;

  /**
   * Within those blocks, the variance is at most this multiple of the noise's; fine texture has
   * more.
   */
  static final double MOST_DETAIL_ON_SHADING = 1.4;

  /** No real background is a polynomial to better than this share of its range. */
  static final double SHADING_ERROR = 0.01;

  /** A range of fewer deviations of a block is as good as flat. */
  static final double SHADING_OVER_NOISE = 4;

  /** The bound lies so many deviations below the fit, so that noise can go both ways. */
  static final double SHADING_MARGIN = 0.5;

  /** The side of the largest block in which the background is sought; larger ones hold specimen. */
  static final int LARGEST_BLOCK = 16;

  /** The steps in which the deviation at the upper end is approached from above. */
  static final int DEVIATION_STEPS = 6;

  /** Among fewer blocks, none need be empty. */
  static final int FEWEST_BLOCKS = 64;

  /**
   * Where in its range a background that is no plateau is put. At the top it would clip the blur's
   * valleys.
   */
  static final double BACKGROUND_SHARE = 0.85;

  /** And under a PSF with haze, which lifts even the darkest part. */
  static final double HAZY_BACKGROUND_SHARE = 0.6;

  /**
   * The bound lies so many deviations of a voxel below a plateau, so that noise can go both ways.
   */
  static final double BELOW_PLATEAU = 0.2;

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

  /** Below this size the whole PSF takes seconds, and is worth its few tenths of a dB. */
  static final long FEWEST_SPLIT_VOXELS = 4_000_000;

  private SceneTuning() {}
}
