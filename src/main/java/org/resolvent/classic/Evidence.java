package org.resolvent.classic;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.blocks.Coarse;
import org.resolvent.estimation.prior.Placement;
import org.resolvent.estimation.prior.PriorSetup;
import org.resolvent.estimation.prior.Sensor;
import org.resolvent.measurement.blur.Core;

/**
 * Where the measurements show detail as fine as the PSF's core. Elsewhere there is nothing to
 * sharpen but noise, however low a weight the bright parts ask for.
 *
 * @param blocks of the core's size, on the padded grid
 * @param power for each block, the local mean square of the blocks' Laplacian, over that of noise
 * @param calm for each block, a variance of ∇²x that lets little noise through
 */
record Evidence(Coarse blocks, Volume power, Volume calm) {
  /**
   * The prior's curvature over the data's that is calm, for a core 3 pixels wide with all the
   * light.
   */
  private static final double CALM_STIFFNESS = 4;

  /**
   * The power of what was not observed, about which nothing can be said; and the most that counts.
   */
  private static final double MOST_POWER = 1e4;

  /** That of all views, on the blocks of the first one's core. */
  static Evidence of(PriorSetup setup) {
    Core core = setup.sensors().get(0).core();
    return setup.sensors().stream()
        .map(sensor -> of(sensor, core, setup.placement()))
        .reduce(Evidence::with)
        .orElseThrow();
  }

  private static Evidence of(Sensor sensor, Core core, Placement placement) {
    Evidence ofOneFrame =
        of(
            placement.onGrid(sensor.measured().get()),
            sensor.mask().map(placement::onGrid).orElse(null),
            core,
            sensor.detector()::variance);
    return sensor.frames().map(placement::onGrid).map(ofOneFrame::overFrames).orElse(ofOneFrame);
  }

  /**
   * Of one view on the grid: its values, 1 where they were observed or null, and the noise's
   * variance by level.
   */
  private static Evidence of(
      Volume measured, @Nullable Volume mask, Core core, DoubleUnaryOperator noise) {
    Coarse blocks = new Coarse(measured.shape(), core.block());
    Volume means = blocks.plainMeans(measured);
    Shape shape = means.shape();
    double voxels = (double) core.block().voxels();
    Volume squares = squares(means, level -> noise.applyAsDouble(level) / voxels);
    if (mask != null) {
      Field.of(squares)
          .add(1, Field.of(blocks.plainMeans(mask).replace(share -> share > 0 ? 0 : MOST_POWER)));
    }
    Coarse near = new Coarse(shape, Shape.of(1, 1));
    double stiffness =
        CALM_STIFFNESS
            * Math.pow(core.block().width() * core.block().height() / 9.0 * core.light(), 2);
    return new Evidence(
        blocks,
        near.means(squares),
        near.means(means).replace(level -> noise.applyAsDouble(level) / stiffness));
  }

  private static Volume squares(Volume means, DoubleUnaryOperator noise) {
    Shape shape = means.shape();
    return Volume.of(
        shape,
        (x, y, z) -> {
          double around =
              means.get(Math.max(0, x - 1), y, z)
                  + means.get(Math.min(shape.width() - 1, x + 1), y, z)
                  + means.get(x, Math.max(0, y - 1), z)
                  + means.get(x, Math.min(shape.height() - 1, y + 1), z);
          double centre = 4 * means.get(x, y, z);
          return Math.min(
              MOST_POWER,
              (centre - around)
                  * (centre - around)
                  / (20 * noise.applyAsDouble((centre + around) / 8)));
        });
  }

  /** For measurements that are means over so many frames. */
  private Evidence overFrames(Volume frames) {
    Volume counts = blocks.plainMeans(frames);
    return new Evidence(
        blocks,
        Field.of(power.copy()).multiply(counts).component(0),
        Field.of(counts.replace(count -> 1 / count)).multiply(calm).component(0));
  }

  /** With that of another view on the same blocks. */
  private Evidence with(Evidence other) {
    return new Evidence(
        blocks,
        Volume.of(
            power.shape(), (x, y, z) -> Math.max(power.get(x, y, z), other.power.get(x, y, z))),
        Volume.of(calm.shape(), (x, y, z) -> Math.min(calm.get(x, y, z), other.calm.get(x, y, z))));
  }
}
