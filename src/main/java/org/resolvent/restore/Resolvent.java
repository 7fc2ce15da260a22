package org.resolvent.restore;

import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;

/** One call for each job. {@link Restorer} adds progress, cancelling and series. */
public final class Resolvent {
  private Resolvent() {}

  /** Deconvolves with every setting chosen from the image. */
  public static Restoration deconvolve(
      RandomAccessibleInterval<? extends RealType<?>> image,
      RandomAccessibleInterval<? extends RealType<?>> psf) {
    return deconvolve(image, psf, Settings.automatic());
  }

  /** Removes blur and noise. */
  public static Restoration deconvolve(
      RandomAccessibleInterval<? extends RealType<?>> image,
      RandomAccessibleInterval<? extends RealType<?>> psf,
      Settings settings) {
    return fuse(List.of(Observation.of(image).withPsf(psf)), settings);
  }

  /** Removes noise. */
  public static Restoration denoise(
      RandomAccessibleInterval<? extends RealType<?>> image, Settings settings) {
    return fuse(List.of(Observation.of(image)), settings);
  }

  /** Fills the voxels that are zero in the mask or NaN in the image, and keeps all the others. */
  public static Restoration inpaint(
      RandomAccessibleInterval<? extends RealType<?>> image,
      RandomAccessibleInterval<? extends RealType<?>> observed,
      Settings settings) {
    return new Restorer(Monitor.NONE).inpaint(Observation.of(image).withMask(observed), settings);
  }

  /** Estimates one scene from registered observations of one size. */
  public static Restoration fuse(List<Observation> observations, Settings settings) {
    return new Restorer(Monitor.NONE).restore(observations, settings);
  }
}
