package org.resolvent.restore.model;

import org.resolvent.restore.Settings;

/** How an objective is minimised, and when that stops. */
public record Control(Method method, int iterations, double tolerance) {
  /** The default limit of a run, which only a hard problem reaches. */
  private static final int MOST_ITERATIONS = 500;

  /** What settings ask for, with the prior's own tolerance unless they name one. */
  public static Control of(Settings given, double usualTolerance) {
    return new Control(
        Method.of(given),
        given.iterations().orElse(MOST_ITERATIONS),
        given.tolerance().orElse(usualTolerance));
  }
}
