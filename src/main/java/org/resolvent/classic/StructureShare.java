package org.resolvent.classic;

import java.util.List;
import org.resolvent.array.Field;
import org.resolvent.array.Lanes;
import org.resolvent.array.Parallel;
import org.resolvent.array.Strip;
import org.resolvent.array.Volume;
import org.resolvent.blocks.Coarse;
import org.resolvent.operator.Differences;
import org.resolvent.operator.Tap;
import org.resolvent.tensor.StructureTensor;

/**
 * Tells fibres, spots and edges from noise and texture, by the kurtosis of a pilot's Laplacian,
 * which is 3 for the latter.
 */
final class StructureShare {
  /** The blocks over which the kurtosis is taken. */
  private static final int REGION_PIXELS = 20;

  /** From the first kurtosis to the second, a region turns from texture into structure. */
  private static final double TEXTURE_KURTOSIS = 3.5;

  private static final double STRUCTURE_KURTOSIS = 6;
  private static final double TINY = 1e-30;

  private final Coarse regions;
  private final Volume shares;

  /**
   * The Laplacian is divided by its root mean square over {@code wide}, so that a trend in
   * brightness does not count.
   */
  StructureShare(Differences d, Volume pilot, Coarse wide) {
    regions = Coarse.of(pilot.shape(), REGION_PIXELS, d.aspect());
    List<List<Tap>> hessian = StructureTensor.centralHessian(d);
    List<Tap> lateral = List.of();
    for (int i = 0; i < d.axes().size(); i++) {
      lateral = i == 0 || d.axes().get(i) < 2 ? Tap.sum(lateral, hessian.get(i)) : lateral;
    }
    Field field = d.stencil(List.of(lateral)).apply(Field.of(pilot));
    Volume powers = field.component(0);
    field.multiply(powers);
    Volume means = wide.means(powers).affine(1, TINY);
    Parallel.forEachStrip(
        pilot.shape(),
        strip ->
            Lanes.divide(
                strip.of(powers),
                strip.of(powers),
                wide.spread(means, strip, strip.temporary()),
                strip.length()));
    Volume second = regions.means(powers);
    field.multiply(powers);
    Volume fourth = regions.means(powers);
    shares =
        Volume.of(
            second.shape(),
            (x, y, z) -> {
              double kurtosis = fourth.get(x, y, z) / (Math.pow(second.get(x, y, z), 2) + TINY);
              return Math.max(
                  0,
                  Math.min(
                      1, (kurtosis - TEXTURE_KURTOSIS) / (STRUCTURE_KURTOSIS - TEXTURE_KURTOSIS)));
            });
  }

  /** From 0 in texture to 1 in structure, in one of the strip's temporaries. */
  float[] in(Strip strip) {
    return regions.spread(shares, strip, strip.temporary());
  }
}
