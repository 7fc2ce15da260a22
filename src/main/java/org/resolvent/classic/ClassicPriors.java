package org.resolvent.classic;

import org.resolvent.restore.Regularizer;

/** The prior that each regularizer names, but for the default. */
public final class ClassicPriors {
  private ClassicPriors() {}

  public static ClassicPrior of(Regularizer regularizer) {
    return switch (regularizer) {
      case TV, HUBER, HESSIAN, SPARSE_HESSIAN, TIKHONOV -> NormPrior.valueOf(regularizer.name());
      case ROUGHNESS -> new PilotedPrior();
      case STEERED -> new SteeredPrior();
      case TGV -> new TgvPrior();
      case GUIDED -> new GuidedPrior();
      case ADAPTIVE, AUTO -> throw new IllegalArgumentException(regularizer + " is not classic.");
    };
  }
}
