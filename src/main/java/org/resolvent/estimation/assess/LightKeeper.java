package org.resolvent.estimation.assess;

import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.blocks.Coarse;
import org.resolvent.measurement.blur.Core;
import org.resolvent.measurement.view.Grid;

/**
 * Gives back the light that smoothing took from objects, and takes what the bound added to the
 * dark: x − b + ε is multiplied by 1 + G (y − H x) / (G (H x − b) + ε), for a wide average G over
 * the observed voxels and ε the noise of that average.
 */
final class LightKeeper {
  /** One pass leaves up to a tenth of what was missing. */
  static final int PASSES = 2;

  /**
   * G's blocks span this many cores of the PSF, and at least so many pixels, planes and reaches of
   * the prior.
   */
  private static final int CORES = 2;

  private static final int LEAST_PIXELS = 6;
  private static final int LEAST_PLANES = 2;
  private static final double REACHES = 2.5;

  /** G averages about this many blocks. */
  private static final double AVERAGED_BLOCKS = 16;

  private final Grid grid;
  private final Coarse blocks;
  private final Volume missing;
  private final Volume predicted;

  /** A G narrower than the prior's {@code reach} would bring back the noise that this took out. */
  LightKeeper(Grid grid, Core core, double reach) {
    this.grid = grid;
    Shape shape = grid.window().shape();
    int pixels = Math.max(LEAST_PIXELS, (int) (REACHES * reach));
    blocks =
        new Coarse(
            shape,
            Shape.of(
                axis ->
                    Math.min(
                        shape.size(axis),
                        Math.max(
                            axis < 2 ? pixels : LEAST_PLANES, CORES * core.block().size(axis)))));
    missing = new Volume(blocks.blocks());
    predicted = missing.copy();
  }

  /** Counts a view. */
  void add(Volume residual, Volume prediction) {
    Field.of(missing).add(1, Field.of(blocks.smoothSums(residual)));
    Field.of(predicted).add(1, Field.of(blocks.smoothSums(prediction)));
  }

  /** Corrects x − b on the grid, for voxels with noise of a deviation. */
  void correct(Volume image, double noise) {
    double voxels = (double) blocks.block().voxels();
    double least = noise / Math.sqrt(AVERAGED_BLOCKS * voxels);
    Volume factors =
        Volume.of(
            missing.shape(),
            (x, y, z) ->
                1 + missing.get(x, y, z) / (Math.max(0, predicted.get(x, y, z)) + least * voxels));
    blocks.spread(factors).useUp(grid::extend).useUp(Field.of(image.affine(1, least))::multiply);
    image.affine(1, -least);
  }
}
