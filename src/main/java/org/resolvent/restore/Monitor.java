package org.resolvent.restore;

import java.util.concurrent.CancellationException;

/** Watches restorations. Every method is called on the thread that runs the restoration. */
public interface Monitor {
  /** Watches nothing. */
  Monitor NONE = new Monitor() {};

  /** The part of the work that {@link #progress} refers to. */
  enum Stage {
    /** Finding the noise, the weight and the other automatic settings. */
    CHOOSING,
    /** Solving the chosen problem. */
    SOLVING
  }

  /** An estimate, from 0 to 1, of how much of a stage is done. */
  default void progress(Stage stage, double fraction) {}

  /** Asked many times a second. True ends the work with a {@link CancellationException}. */
  default boolean cancelled() {
    return false;
  }

  /** Called after each iteration of {@link Stage#SOLVING}. */
  default void iterated(Iterate iterate) {}

  /** Called once with the iterate that becomes the result. */
  default void finished(Iterate iterate) {}
}
