package org.resolvent.restore.prior;

/**
 * The constants of the {@link AdaptivePrior}. {@code quality.Fitting}, among the tests, fits them
 * and prints these lines; docs/method.md names those that were then changed, and why. One named
 * POWER is an exponent, and the others are factors.
 */
public enum Knob {
  /** A point's deviation in pixels, where the PSF's is one pixel. */
  POINT_WIDTH(0.65),
  /** The same in planes. */
  POINT_DEPTH(0.58),
  /** How both grow with the PSF's. */
  POINT_WIDTH_POWER(0.089),
  /** How {@code aspect} follows the voxel's. */
  ASPECT_POWER(0.802),
  /** How much more than noise a misfit counts, since all of it lies in the PSF's band. */
  MISFIT(3),

  /** The first pilot's ρ over the mean of |H|². */
  PILOT_STIFFNESS(4.37),
  /** How that grows with the share of the frequencies that the optics pass. */
  PILOT_BAND_POWER(-0.396),
  /** The price of light in that pilot, in deviations. */
  PILOT_PRICE(3.57),
  /** The width, in points, at which its s is judged and given back to u. */
  SOFT_WIDTH(1.83),

  /** The odds of points at a usual skewness. */
  ODDS(0.383),
  /** The factor on them in a stack, where fewer shapes curve down along every axis. */
  ODDS_IN_STACK(5.44),
  /** How they grow with the skewness of the region. */
  REGION_PEAK_POWER(0.7),
  /** The price of light where points are certain, in deviations. */
  PRICE(3.5),
  /** What is added to it where one photon is one deviation. */
  PRICE_PER_PHOTON(3),
  /** The light of a point, in deviations, that halves its price. */
  RELIEF(2),

  /** The deviation in pixels over which the narrow tensor is averaged. */
  TENSOR_WIDTH(1.41),
  /** Its factor on the gradient. */
  SLOPE_WEIGHT(1),
  /** κ. */
  STEERING(0.36),
  /** The odds of the narrow tensor in a Gaussian texture. */
  STRUCTURE(3),
  /** How they grow with the spread of the curvature. */
  STRUCTURE_POWER(3),
  /** How the wide tensor falls with that spread. */
  ROBUSTNESS_POWER(0.626),
  /** The least share of the wide tensor, which keeps T regular. */
  LEAST_WIDE(0.135),
  /** The intensity, in deviations of the noise, that is added to the pilot's. */
  DARK_LEVEL(0.276),

  /** The factor on w. */
  VARIANCE(1.15),
  /** A further one with a PSF. */
  VARIANCE_WITH_BLUR(0.62),
  /** The same for a single plane. */
  VARIANCE_IN_BLURRED_PLANE(0.46),
  /** How w grows with the share of the frequencies that the optics pass. */
  VARIANCE_BAND_POWER(0.33),
  /** A further one for the second pilot. */
  PILOT_VARIANCE(1.2),
  /** How w grows with the intensity over the noise. */
  BRIGHTNESS_POWER(-0.05),
  /** How it grows with a cell's curvature over its region's. */
  PROMINENCE_POWER(-0.138),
  /** The {@link Detail#near} power at which detail counts by half. */
  NEAR_EVIDENCE(3.05),
  /** The same for {@link Detail#far}. */
  FAR_EVIDENCE(2.1),
  /** What detail counts for beside that of half its size. */
  COARSER_SHARE(0.461),

  /** What the sizes beyond those that are looked at count for. */
  UNSEEN_SHARE(0.1),

  /** The dual steps over their terms' curvatures, which set the speed: the first pilot's data. */
  PILOT_DATA_STEP(0.389),
  /** Its points. */
  PILOT_POINT_STEP(0.432),
  /** The data from then on. */
  DATA_STEP(0.32),
  /** How both steps of the data grow with the share of the grid that is observed. */
  OBSERVED_POWER(1.3),
  /** The Hessian of u. */
  SMOOTH_STEP(0.087),
  /** The points. */
  POINT_STEP(7),
  /**
   * How that grows with the mean share of points. A short one moves them, and a long one holds s at
   * 0.
   */
  POINT_STEP_POWER(-0.9),
  /** A factor on it for the second pilot. */
  SECOND_POINT_STEP(0.576),
  /** The root of the step of the bound on u, over the Hessian's. */
  BOUND_STEP(2.69);

  final double value;

  Knob(double value) {
    this.value = value;
  }
}
