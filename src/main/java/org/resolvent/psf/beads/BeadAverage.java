package org.resolvent.psf.beads;

import java.util.List;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.psf.optics.Support;
import org.resolvent.psf.sampling.Voxels;

/**
 * The least-squares shape of beads that differ only in height: Σ h bead / Σ h² at each voxel, over
 * the beads that own it.
 */
public final class BeadAverage {
  /** How far a bead's light is followed, in its widths. */
  private static final double REACH = 12;

  private final Shape size;
  private final Volume weighted;
  private final Volume weights;
  private double variances;
  private int count;

  /** An empty average, as large as these spots' light and the stack around them allow. */
  public BeadAverage(BeadStack stack, List<Spot> spots) {
    size = Support.requireRoom(Shape.of(axis -> 2 * halfSize(stack, spots, axis) + 1));
    weighted = new Volume(size);
    weights = new Volume(size);
  }

  private static int halfSize(BeadStack stack, List<Spot> spots, int axis) {
    int before = 0;
    int after = 0;
    for (Spot spot : spots) {
      before = Math.max(before, spot.at().along(axis));
      after = Math.max(after, stack.image().shape().size(axis) - 1 - spot.at().along(axis));
    }
    int room = Math.min(before, after);
    return axis == 2 ? room : Math.min(room, (int) (REACH * stack.typical().along(axis)));
  }

  public Shape size() {
    return size;
  }

  /** Adds a bead whose height is in any unit common to all, and returns it as it is aligned. */
  public Volume add(BeadPatch bead, double height) {
    Volume patch = bead.aligned();
    Voxels.Index half = Voxels.Index.origin(size);
    Volume owned =
        Volume.of(
            Shape.of(size.width(), size.height()),
            (x, y, z) -> bead.owns(x - half.x(), y - half.y()) ? 1 : 0);
    Voxels.forEach(
        patch,
        (x, y, z, value) -> {
          if (owned.get(x, y, 0) > 0 && bead.hasPlane(z - half.z())) {
            weighted.set(x, y, z, (float) (weighted.get(x, y, z) + height * value));
            weights.set(x, y, z, (float) (weights.get(x, y, z) + height * height));
          }
        });
    variances += bead.noise() * bead.noise();
    count++;
    return patch;
  }

  /** The average, without the noise where there is no light. Over √(Σ h²), that noise is even. */
  public Volume result() {
    return overRootOfWeights(
        FaintLight.of(overRootOfWeights(weighted), weights, Math.sqrt(variances / count)));
  }

  private Volume overRootOfWeights(Volume volume) {
    return Volume.of(
        size,
        (x, y, z) ->
            weights.get(x, y, z) > 0 ? volume.get(x, y, z) / Math.sqrt(weights.get(x, y, z)) : 0);
  }
}
