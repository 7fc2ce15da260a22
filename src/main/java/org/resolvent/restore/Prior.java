package org.resolvent.restore;

import java.util.List;
import org.resolvent.array.Field;
import org.resolvent.array.Volume;
import org.resolvent.solver.Term;

/** A {@link Regularizer} as terms of Problem 4.1. */
interface Prior {
  static Prior of(Regularizer regularizer) {
    return switch (regularizer) {
      case TV -> NormPrior.TV;
      case HUBER -> NormPrior.HUBER;
      case HESSIAN -> NormPrior.HESSIAN;
      case SPARSE_HESSIAN -> NormPrior.SPARSE_HESSIAN;
      case TIKHONOV -> NormPrior.TIKHONOV;
      case ROUGHNESS -> new RoughnessPrior();
      case STEERED -> new SteeredPrior();
      case TGV -> new TgvPrior();
      case AUTO -> throw new IllegalStateException("The regularizer has not been chosen.");
    };
  }

  /** The terms of weight · R, each with its balance, for a weight above 0. */
  List<Term> terms(PriorSetup setup);

  /** Prepares the measurements, in place, to be the starting point. */
  default void soften(PriorSetup setup, Field start) {}

  /** The iterations after which the terms are made again, each time from the result so far. */
  default List<Integer> pilotIterations(boolean blurred) {
    return List.of();
  }

  /** The terms that follow a pilot result, which they use up. */
  default List<Term> terms(PriorSetup setup, Volume pilot) {
    return terms(setup);
  }

  /** The settings with a weight, and any threshold, that smooth about as much as a pilot's did. */
  Settings matching(Settings settings, PilotSummary pilot);

  /** The dual step of the main term, which the other terms' steps are kept in proportion to. */
  double balance(PriorSetup setup);

  /** The components of the dual variables, for so many axes with differences. */
  int dualComponents(int axes);

  /** The components of the unknown: the image, then any auxiliary fields. */
  default int components(int axes) {
    return 1;
  }

  /** Whether R is infinite at or below the background, so that no lower bound is needed. */
  default boolean boundsBelow() {
    return false;
  }
}
