package org.resolvent.restore.prior;

/**
 * The priors' empirical constants. They set starting points, steps and stops. What defines a prior
 * stands in its own class, and never changes once it is released.
 */
public final class PriorTuning {
  /** Where roughness stops changing visibly. */
  static final double TOLERANCE = 3.3e-3;

  /** Priors with a kink creep on for longer after the same change per iteration. */
  static final double TOLERANCE_WITH_KINK = 4e-4;

  /** The default sparsity: enough to clear the background, too little to thin out dim parts. */
  public static final double SPARSITY = 0.1;

  /** The weight of roughness that smooths about as much as the Hessian's norm at weight 1. */
  public static final double ROUGHNESS_PER_HESSIAN = 10;

  /** A result's typical ‖∇x‖ and ‖∇²x‖ over the image's ‖∇x‖, which set the norms' dual steps. */
  static final double SHARPENED_SLOPE = 1.5;

  static final double BEND_PER_SLOPE = 0.7;

  /** A flat image counts as having this slope, so that steps stay finite. */
  static final double LEAST_SLOPE = 1e-3;

  /** A flat pilot counts as having this much detail, so that weights stay finite. */
  static final double LEAST_PILOT_DETAIL = 1e-4;

  /** Huber's delta over the pilot's slope: only the flattest parts are smoothed quadratically. */
  static final double HUBER_THRESHOLD = 0.2;

  /** Roughness' dual step over its weight: below 2, since x is above its mean where it varies. */
  static final double ROUGHNESS_BALANCE = 1.3;

  /**
   * Steps per voxel fall as 1 / (level + this share of the mean), which bounds them in the dark.
   */
  public static final double DARK_STEP_FLOOR = 0.3;

  /** Below this stiffness, smoothing the start changes too little to be worth its time. */
  static final double LEAST_SOFTENED_STIFFNESS = 0.01;

  /** The steered prior's delta before the search, relative to the pilot's mean contrast. */
  static final double STEERED_THRESHOLD = 0.22;

  /**
   * Its dual step over the weight, and its factor on roughness' a: the fastest for its stiffening.
   */
  static final double STEERED_BALANCE = 6;

  static final double STEERED_INTENSITY_SHARE = 0.6;

  /** The guided prior's delta, relative to the pilot's mean contrast. */
  static final double GUIDED_THRESHOLD = 0.13;

  /** Its dual step over its weight, and its factor on roughness' a. */
  static final double GUIDED_BALANCE = 0.4;

  static final double GUIDED_INTENSITY_SHARE = 1;

  /** Below this stiffness that step rises, up to a factor. */
  static final double WEAK_STIFFNESS = 2e-4;

  static final double MOST_WEAKNESS = 4;

  private PriorTuning() {}
}
