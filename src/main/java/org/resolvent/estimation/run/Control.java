package org.resolvent.estimation.run;

import org.resolvent.restore.Procedure;
import org.resolvent.restore.Settings;

/** How an objective is minimised, and when that stops. */
public record Control(Procedure procedure, Method method, int iterations, double tolerance) {
  /** The default limit of a run, which only a hard problem reaches. */
  private static final int MOST_ITERATIONS = 500;

  /** What protocols commonly give Richardson-Lucy. */
  private static final int PLAIN_ITERATIONS = 20;

  /** What settings ask for, with the prior's own tolerance unless they name one. */
  public static Control of(Settings given, double usualTolerance) {
    boolean plain = given.method() == Procedure.RICHARDSON_LUCY;
    return new Control(
        given.method(),
        Method.of(given),
        given.iterations().orElse(plain ? PLAIN_ITERATIONS : MOST_ITERATIONS),
        given.tolerance().orElse(plain ? 0 : usualTolerance));
  }

  /** At a looser stop the run's dual point proves nothing, and is not worth three iterations. */
  public boolean wantsGap() {
    return tolerance <= 0.005;
  }
}
