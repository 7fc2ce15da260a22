package org.resolvent.restore;

import org.resolvent.core.Internal;

/** The prior R per voxel, for the result x over the background b. */
public enum Regularizer {
  /** Chosen from the image. */
  AUTO,
  /** ‖∇x‖. */
  TV,
  /** ‖∇x‖² / (2 delta) up to delta, then ‖∇x‖ − delta / 2. */
  HUBER,
  /** ‖∇²x‖. */
  HESSIAN,
  /** ‖∇²x‖² / (x − b). */
  ROUGHNESS,
  /** Roughness that follows the fibres, membranes and edges of a pilot result. */
  STEERED,
  /** Second-order total generalised variation: the least ‖∇x − w‖ + 2 ‖sym ∇w‖ over fields w. */
  TGV,
  /** ‖∇²x‖ + sparsity · |x − b|. */
  SPARSE_HESSIAN,
  /** ‖∇x‖² / 2. */
  TIKHONOV,
  /** Smoothness whose strength and direction a pilot result sets, where it shows structure. */
  GUIDED,
  /** Smoothness whose weights a fitted network sets, from the noise and the image nearby. */
  ADAPTIVE;

  /** Whether it has a {@code delta}. */
  @Internal
  public boolean usesDelta() {
    return this == HUBER || this == STEERED || this == GUIDED;
  }

  /** Whether it has a {@code sparsity}. */
  @Internal
  public boolean usesSparsity() {
    return this == SPARSE_HESSIAN;
  }

  /** Whether it is measured from the background, and so needs one. */
  @Internal
  public boolean needsBackground() {
    return this == ROUGHNESS || this == STEERED || this == GUIDED || this == ADAPTIVE;
  }
}
