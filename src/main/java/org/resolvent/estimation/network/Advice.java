package org.resolvent.estimation.network;

import java.util.Arrays;
import java.util.List;
import org.resolvent.core.Lazy;

/**
 * What the fit makes of the optics and the noise, for one round.
 *
 * @param scales c, for the scene and its eight differences
 * @param logs the logarithms of the weights, before the network changes them
 * @param doubt the factor on the noise's deviation
 */
public record Advice(List<Double> scales, List<Double> logs, double doubt, Lazy<Layers> layers) {
  private static final class Planes {
    static final Parameters FITTED = Parameters.read(Advice.class, "planes.weights");
  }

  private static final class Stacks {
    static final Parameters FITTED = Parameters.read(Advice.class, "stacks.weights");
  }

  /** That of the fit for stacks or for planes, from the traits, the spectrum and the round. */
  public static Advice of(boolean deep, double[] known) {
    Parameters fitted = deep ? Stacks.FITTED : Planes.FITTED;
    double[] told = silu(fitted.layer("tell.2").apply(silu(fitted.layer("tell.0").apply(known))));
    return new Advice(
        Arrays.stream(fitted.layer("scales").apply(told))
            .map(log -> exp(log, -7, 3))
            .boxed()
            .toList(),
        Arrays.stream(fitted.layer("logs").apply(told)).map(half -> 2 * half).boxed().toList(),
        exp(2 * fitted.layer("doubt").apply(told)[0], -1, 4),
        new Lazy<>(() -> Layers.of(fitted, deep, told)));
  }

  private static double[] silu(double[] values) {
    return Arrays.stream(values).map(value -> value / (1 + Math.exp(-value))).toArray();
  }

  private static double exp(double log, double low, double high) {
    return Math.exp(Math.max(low, Math.min(high, log)));
  }
}
