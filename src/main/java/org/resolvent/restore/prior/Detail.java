package org.resolvent.restore.prior;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.blocks.Coarse;
import org.resolvent.restore.blur.Core;

/**
 * How far a view's detail of one size stands above its noise: the {@link Evidence#power}, which is
 * 1 in pure noise.
 *
 * @param near for each cell, over a few times that size
 * @param far the same over a region three times as wide, where less stands out from chance
 */
public record Detail(Volume near, Volume far) {
  /** The PSF's core, and twice, four and eight times that. */
  static final int SIZES = 4;

  /** From the finest up, for a view's values in a window of the cells' grid. */
  public static List<Detail> of(
      Volume measured, Core core, DoubleUnaryOperator noise, Window window, Coarse cells) {
    List<Detail> details = new ArrayList<>();
    Coarse step = new Coarse(measured.shape(), core.block());
    Coarse blocks = step;
    Volume means = measured;
    for (int size = 0; size < SIZES; size++) {
      means = step.plainMeans(means);
      double voxels = (double) blocks.block().voxels();
      Volume near = Evidence.power(means, level -> noise.applyAsDouble(level) / voxels);
      Coarse regions = Coarse.of(near.shape(), Terrain.REGION_CELLS, 1);
      Volume far = regions.spread(regions.means(near));
      details.add(new Detail(blocks.at(near, window, cells), blocks.at(far, window, cells)));
      Coarse next = Coarse.of(means.shape(), 2, 1);
      Shape last = blocks.block();
      blocks =
          new Coarse(measured.shape(), Shape.of(axis -> last.size(axis) * next.block().size(axis)));
      step = next;
    }
    return details;
  }
}
