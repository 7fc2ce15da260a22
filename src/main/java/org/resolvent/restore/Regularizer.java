package org.resolvent.restore;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.resolvent.core.Internal;
import org.resolvent.restore.prior.GuidedPrior;
import org.resolvent.restore.prior.NormPrior;
import org.resolvent.restore.prior.Prior;
import org.resolvent.restore.prior.RoughnessPrior;
import org.resolvent.restore.prior.SteeredPrior;
import org.resolvent.restore.prior.TgvPrior;

/** The prior R per voxel, for the result x over the background b. */
public enum Regularizer {
  /** Chosen from the image. */
  AUTO(null),
  /** ‖∇x‖. */
  TV(NormPrior.TV),
  /** ‖∇x‖² / (2 delta) up to delta, then ‖∇x‖ − delta / 2. */
  HUBER(NormPrior.HUBER),
  /** ‖∇²x‖. */
  HESSIAN(NormPrior.HESSIAN),
  /** ‖∇²x‖² / (x − b). */
  ROUGHNESS(new RoughnessPrior()),
  /** Roughness that follows the fibres, membranes and edges of a pilot result. */
  STEERED(new SteeredPrior()),
  /** Second-order total generalised variation: the least ‖∇x − w‖ + 2 ‖sym ∇w‖ over fields w. */
  TGV(new TgvPrior()),
  /** ‖∇²x‖ + sparsity · |x − b|. */
  SPARSE_HESSIAN(NormPrior.SPARSE_HESSIAN),
  /** ‖∇x‖² / 2. */
  TIKHONOV(NormPrior.TIKHONOV),
  /** Smoothness whose strength and direction a pilot result sets, where it shows structure. */
  GUIDED(new GuidedPrior());

  @SuppressWarnings("ImmutableEnumChecker") // Priors have no state.
  private final @Nullable Prior prior;

  Regularizer(@Nullable Prior prior) {
    this.prior = prior;
  }

  /** The terms that stand for it. */
  @Internal
  public Prior prior() {
    return Objects.requireNonNull(prior, "The regularizer has not been chosen.");
  }

  /** Whether it has a {@code delta}. */
  @Internal
  public boolean usesDelta() {
    return prior != null && prior.usesDelta();
  }

  /** Whether it has a {@code sparsity}. */
  @Internal
  public boolean usesSparsity() {
    return prior != null && prior.usesSparsity();
  }

  /** Whether it is measured from the background, and so needs one. */
  @Internal
  public boolean needsBackground() {
    return prior != null && prior.boundsBelow();
  }
}
