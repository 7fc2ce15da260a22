package org.resolvent.calibration.time;

import org.resolvent.array.Field;
import org.resolvent.array.Lanes;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.measurement.view.Pool;

/** The weighted mean of a frame's neighbours, with weights exp(−distance² / (2 reach²)). */
final class Pooling {
  private final double reach;
  private final Volume sums;
  private final Volume weights;

  Pooling(Shape shape, double reach) {
    this.reach = reach;
    sums = new Volume(shape);
    weights = new Volume(shape);
  }

  static int radius(double reach) {
    return (int) Math.ceil(2 * reach);
  }

  void add(int distance, Volume values, Volume shares) {
    if (distance > radius(reach)) {
      return;
    }
    float weight = (float) Math.exp(-distance * distance / (2 * reach * reach));
    Parallel.forEachStrip(
        sums.shape(),
        strip ->
            Lanes.addProduct(
                strip.of(sums), weight, strip.of(values), strip.of(shares), strip.length()));
    Field.of(weights).add(weight, Field.of(shares));
  }

  /**
   * Joins the frame itself, once. The mean has less noise than any neighbour, and so shows fainter
   * changes: it is let go once more.
   */
  Pool with(Volume own, Agreement agreement) {
    Volume mean =
        Field.of(sums)
            .multiply(weights.copy().replace(weight -> weight > 1e-6 ? 1 / weight : Double.NaN))
            .component(0);
    Field.of(weights).multiply(agreement.of(own, mean, weights));
    Field surplus =
        Field.of(mean)
            .combine(-1, 1, Field.of(own))
            .multiply(weights.copy().replace(weight -> weight / (1 + weight)));
    return new Pool(
        weights.affine(1, 1),
        surplus.component(0).replace(value -> Double.isNaN(value) ? 0 : value));
  }
}
