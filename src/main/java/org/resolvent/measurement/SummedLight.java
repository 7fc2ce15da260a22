package org.resolvent.measurement;

import java.util.stream.DoubleStream;

/**
 * The light in a region of a result, above its background. A restoration keeps the light of a
 * region that is several PSFs wide, so the sum is as uncertain as the noise of that much light.
 */
public record SummedLight(double light, double deviation) {
  /** Of a region's values. */
  public static SummedLight of(DoubleStream values, Response response) {
    double[] sums = new double[2];
    values
        .filter(Double::isFinite)
        .forEach(
            value -> {
              sums[0] += value - response.backgroundOr(0);
              sums[1] += response.detector().variance(value);
            });
    return new SummedLight(sums[0], Math.sqrt(sums[1]));
  }
}
