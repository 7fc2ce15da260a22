package org.resolvent.measurement.view;

import org.jspecify.annotations.Nullable;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.blocks.Coarse;
import org.resolvent.measurement.blur.Blur;
import org.resolvent.measurement.blur.Core;
import org.resolvent.restore.Observation;

/**
 * An {@link Observation} in memory.
 *
 * @param data the measurements, all finite; arbitrary where unobserved
 * @param blur null for none
 * @param mask 1 where observed and 0 elsewhere, or null if everything is observed
 * @param shading one plane, at least 0, of uneven background that was taken off each plane of the
 *     data; or null
 * @param pool null unless the data are a mean over frames, or their voxels differ in exposure
 */
public record View(
    Volume data,
    @Nullable Blur blur,
    @Nullable Volume mask,
    @Nullable Volume shading,
    @Nullable Pool pool) {
  /** Of one frame. */
  public View(Volume data, @Nullable Blur blur, @Nullable Volume mask, @Nullable Volume shading) {
    this(data, blur, mask, shading, null);
  }

  /** With no shading. */
  public View(Volume data, @Nullable Volume psf, @Nullable Volume mask) {
    this(data, psf == null ? null : Blur.of(psf), mask, null);
  }

  /** The PSF of the middle plane, or null for no blur. */
  public @Nullable Volume psf() {
    return blur == null ? null : blur.psf();
  }

  public Core core() {
    return Core.of(blur == null ? new Volume(Shape.of(1, 1)).fill(1) : blur.psf(), shape());
  }

  public View withBlur(Blur value) {
    return new View(data, value, mask, shading, pool);
  }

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

  /** The mean of what was taken off the data. */
  public double meanShading() {
    return shading == null ? 0 : shading.mean();
  }

  public double shadingAt(int x, int y) {
    return shading == null ? 0 : shading.get(x, y, 0);
  }

  /** The mean that the detector saw, which sets its noise. */
  public double recordedMean() {
    return mean() + meanShading();
  }

  /** A copy of a part. */
  public View crop(Window window) {
    Window plane =
        new Window(
            window.x(), window.y(), 0, Shape.of(window.shape().width(), window.shape().height()));
    return new View(
        data.crop(window),
        blur == null ? null : blur.part(window.z(), window.shape().depth()),
        mask == null ? null : mask.crop(window),
        shading == null ? null : shading.crop(plane),
        pool == null ? null : pool.map(part -> part.crop(window)));
  }

  /** A copy of the data with NaN where it is unobserved. */
  public Volume withGaps() {
    return mask == null
        ? data.copy()
        : Field.of(mask.copy().replace(seen -> seen > 0 ? 1 : Double.NaN))
            .multiply(data)
            .component(0);
  }

  /** The mean of each block; NaN for one that is not observed throughout. */
  public Volume blockMeans(Shape block) {
    Coarse blocks = new Coarse(shape(), block);
    Volume means = blocks.plainMeans(data);
    if (mask != null) {
      Field.of(means)
          .add(1, Field.of(blocks.plainMeans(mask).replace(share -> share < 1 ? Double.NaN : 0)));
    }
    return means;
  }

  /** This view with only the voxels that are 1 in another mask too, which it takes over. */
  public View within(Volume keep) {
    return new View(
        data,
        blur,
        mask == null ? keep : Field.of(keep).multiply(mask).component(0),
        shading,
        pool);
  }
}
