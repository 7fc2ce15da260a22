package org.resolvent.restore.view;

import org.jspecify.annotations.Nullable;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.restore.Observation;

/**
 * An {@link Observation} in memory.
 *
 * @param data the measurements, all finite; arbitrary where unobserved
 * @param psf the PSF with sum 1, or null for no blur
 * @param mask 1 where observed and 0 elsewhere, or null if everything is observed
 */
public record View(Volume data, @Nullable Volume psf, @Nullable Volume mask) {
  public Shape shape() {
    return data.shape();
  }

  public boolean observed(int x, int y, int z) {
    return mask == null || mask.get(x, y, z) != 0;
  }

  public double observedVoxels() {
    return mask == null ? (double) shape().voxels() : mask.sum();
  }

  /** The mean of the observed voxels. */
  public double mean() {
    return (mask == null ? data.sum() : Field.of(data).dot(Field.of(mask)))
        / Math.max(1, observedVoxels());
  }

  /** A copy of a part. */
  public View crop(Window window) {
    return new View(data.crop(window), psf, mask == null ? null : mask.crop(window));
  }

  /** This view with only the voxels that are 1 in another mask too, which it takes over. */
  public View within(Volume keep) {
    return new View(data, psf, mask == null ? keep : Field.of(keep).multiply(mask).component(0));
  }
}
