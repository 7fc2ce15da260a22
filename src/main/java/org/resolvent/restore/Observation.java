package org.resolvent.restore;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.core.BadInputException;
import org.resolvent.core.Internal;
import org.resolvent.image.Volumes;
import org.resolvent.psf.Optics;
import org.resolvent.psf.Psfs;
import org.resolvent.psf.VoxelSize;

/**
 * One image of the scene, with its blur and the voxels that were measured. Images have the axes x,
 * y and perhaps z, and any real type and origin. They are read when a restoration runs, and never
 * changed. NaN and infinite voxels count as unobserved.
 */
public final class Observation {
  /** The frames of a movie, and the place of one among them. */
  @Internal
  public record Series(List<Observation> frames, int index) {}

  private final RandomAccessibleInterval<? extends RealType<?>> image;
  private final @Nullable RandomAccessibleInterval<? extends RealType<?>> psf;
  private final @Nullable RandomAccessibleInterval<? extends RealType<?>> mask;
  private final OptionalDouble voxelAspect;
  private final Optional<OpticalPath> path;
  private final Optional<Series> series;

  private Observation(
      RandomAccessibleInterval<? extends RealType<?>> image,
      @Nullable RandomAccessibleInterval<? extends RealType<?>> psf,
      @Nullable RandomAccessibleInterval<? extends RealType<?>> mask,
      OptionalDouble voxelAspect,
      Optional<OpticalPath> path,
      Optional<Series> series) {
    this.image = image;
    this.psf = psf;
    this.mask = mask;
    this.voxelAspect = voxelAspect;
    this.path = path;
    this.series = series;
  }

  /** An image with no blur, measured everywhere. */
  public static Observation of(RandomAccessibleInterval<? extends RealType<?>> image) {
    Volumes.shapeOf(image);
    return new Observation(
        image, null, null, OptionalDouble.empty(), Optional.empty(), Optional.empty());
  }

  /**
   * A frame of a movie, counted from 0, that {@link Settings#withTemporal} can tie to the others.
   * Of those only the image and the mask are used. The list is not copied, and only a few frames
   * are fetched at a time, so it may be lazy.
   */
  public static Observation frameOf(List<Observation> frames, int index) {
    if (index < 0 || index >= frames.size()) {
      throw new BadInputException(
          "A series of " + frames.size() + " frames has no frame " + index + ".");
    }
    Observation frame = frames.get(index);
    return new Observation(
        frame.image,
        frame.psf,
        frame.mask,
        frame.voxelAspect,
        frame.path,
        Optional.of(new Series(frames, index)));
  }

  /** See {@link #frameOf}. */
  @Internal
  public Optional<Series> series() {
    return series;
  }

  /** Sets the PSF, at the image's voxel size. It is scaled to sum 1; its origin is index n / 2. */
  public Observation withPsf(RandomAccessibleInterval<? extends RealType<?>> kernel) {
    Volumes.shapeOf(kernel);
    return new Observation(image, kernel, mask, voxelAspect, Optional.empty(), series);
  }

  /**
   * Sets the PSF and the voxel's aspect from the optics, which {@link Refinement} can then fit to
   * the image.
   */
  public Observation withOptics(Optics optics, VoxelSize voxel) {
    Observation blurred =
        withPsf(Psfs.forImage(optics, voxel, shape()))
            .along(new OpticalPath(optics, voxel, Math.floor(shape().depth() / 2.0)));
    return shape().depth() > 1 ? blurred.withVoxelAspect(voxel.x() / voxel.z()) : blurred;
  }

  /** Says what the PSF was computed from. */
  @Internal
  public Observation along(OpticalPath value) {
    return new Observation(image, psf, mask, voxelAspect, Optional.of(value), series);
  }

  /** See {@link #along}. */
  @Internal
  public Optional<OpticalPath> path() {
    return path;
  }

  /** Sets a mask of the image's size, which is not zero where the image was measured. */
  public Observation withMask(RandomAccessibleInterval<? extends RealType<?>> observed) {
    Space.of(shape()).require(Space.of(Volumes.shapeOf(observed)), "The mask");
    return new Observation(image, psf, observed, voxelAspect, path, series);
  }

  /** Sets a voxel's width divided by its depth, from which the search for {@code aspect} starts. */
  public Observation withVoxelAspect(double widthOverDepth) {
    return new Observation(
        image,
        psf,
        mask,
        OptionalDouble.of(BadInputException.requirePositive("The voxel's aspect", widthOverDepth)),
        path,
        series);
  }

  /** The image. */
  public RandomAccessibleInterval<? extends RealType<?>> image() {
    return image;
  }

  /** The image's size. */
  public Shape shape() {
    return Volumes.shapeOf(image);
  }

  /** See {@link #withPsf}. */
  public Optional<RandomAccessibleInterval<? extends RealType<?>>> psf() {
    return Optional.ofNullable(psf);
  }

  /** See {@link #withMask}. */
  public Optional<RandomAccessibleInterval<? extends RealType<?>>> mask() {
    return Optional.ofNullable(mask);
  }

  /** See {@link #withVoxelAspect}. */
  public OptionalDouble voxelAspect() {
    return voxelAspect;
  }
}
