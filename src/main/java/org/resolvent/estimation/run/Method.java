package org.resolvent.estimation.run;

import org.resolvent.restore.Settings;
import org.resolvent.solver.Algorithm;
import org.resolvent.solver.MetricKind;

/** A class of algorithm and a kind of metric. */
public record Method(Algorithm algorithm, MetricKind metric) {
  /** The default, and that of all trials and pilots. */
  public static final Method FASTEST = new Method(Algorithm.CONDAT_VU, MetricKind.FOURIER);

  /** The method that settings ask for. */
  public static Method of(Settings settings) {
    return new Method(
        settings.algorithm().orElse(FASTEST.algorithm), settings.metric().orElse(FASTEST.metric));
  }
}
