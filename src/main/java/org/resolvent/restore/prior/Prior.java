package org.resolvent.restore.prior;

import java.util.List;
import org.resolvent.array.Field;
import org.resolvent.array.Volume;
import org.resolvent.restore.model.Penalty;
import org.resolvent.solver.Term;

/**
 * A regularizer as terms of Problem 4.1. To add one, implement this without state, and list it in
 * {@link Priors}.
 */
public interface Prior {
  /** Priors with a kink creep on for longer after the same change per iteration. */
  double TOLERANCE_WITH_KINK = 4e-4;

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

  /** Those terms in turn, for one problem. */
  default Stages stages(PriorSetup setup) {
    return new Stages() {
      @Override
      public Stage first() {
        return Stage.of(terms(setup));
      }

      @Override
      public double reach() {
        return Prior.this.reach(setup);
      }

      /** For a run that starts with the haze gone, one pilot is as good as two. */
      @Override
      public List<Integer> pilotIterations() {
        List<Integer> all = Prior.this.pilotIterations(setup.blurred());
        return setup.split() ? all.stream().limit(1).toList() : all;
      }

      @Override
      public Stage after(Field pilot) {
        return Stage.of(terms(setup, pilot.component(0).copy()));
      }
    };
  }

  /** Whether it was fitted: it then brings its own data terms, and needs its own padding. */
  default boolean isFitted() {
    return false;
  }

  /** The penalty with a weight, and any threshold, that smooth about as much as a pilot's did. */
  default Penalty matching(Penalty penalty, PilotSummary pilot) {
    return penalty;
  }

  /** Whether the pilot's weight means the same here, so that it needs no search of its own. */
  default boolean keepsPilotWeight() {
    return false;
  }

  /** Whether an image with no blur goes on as its mirror image, which calms its rim. */
  default boolean mirrorsRim() {
    return false;
  }

  /** The relative change per iteration from which the result no longer visibly changes. */
  default double tolerance() {
    return TOLERANCE_WITH_KINK;
  }

  /** The dual step of the main term, which the other terms' steps are kept in proportion to. */
  double balance(PriorSetup setup);

  /** The components of the dual variables, for so many axes with differences. */
  int dualComponents(int axes);

  /** The components of the unknown: the image, then any auxiliary fields. */
  default int components(int axes) {
    return 1;
  }

  /** Whether the terms that follow a pilot are finite at the background itself. */
  default boolean reachesBoundWithPilot() {
    return false;
  }

  /** Whether R is infinite at or below the background, so that no lower bound is needed. */
  default boolean boundsBelow() {
    return false;
  }

  /** About how many pixels it averages over in flat parts; 0 if that is not known. */
  default double reach(PriorSetup setup) {
    return 0;
  }
}
