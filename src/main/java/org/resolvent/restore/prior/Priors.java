package org.resolvent.restore.prior;

import org.resolvent.restore.Regularizer;

/** The prior that each regularizer names. */
public final class Priors {
  private Priors() {}

  /** Before the choice is made, the largest that it may be. */
  public static Prior of(Regularizer regularizer) {
    return switch (regularizer) {
      case TV, HUBER, HESSIAN, SPARSE_HESSIAN, TIKHONOV -> NormPrior.valueOf(regularizer.name());
      case ROUGHNESS -> new RoughnessPrior();
      case STEERED -> new SteeredPrior();
      case TGV -> new TgvPrior();
      case GUIDED -> new GuidedPrior();
      case ADAPTIVE, AUTO -> new AdaptivePrior();
    };
  }
}
