package org.resolvent.psf;

import static org.resolvent.psf.sampling.Numbers.brief;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.core.BadInputException;
import org.resolvent.image.Volumes;
import org.resolvent.psf.optics.Pupil;
import org.resolvent.psf.optics.RadialMean;
import org.resolvent.psf.optics.RadialPsf;
import org.resolvent.psf.optics.Support;

/**
 * PSFs computed from the optics. Each is integrated over the pixel, has its origin and its best
 * focus at index n / 2 and sums to 1. Later planes are focused deeper into the sample.
 */
public final class Psfs {
  private static final double FINEST_VOXEL = 1.0 / 500;
  private static final double COARSEST_VOXEL = 100;

  private Psfs() {}

  /**
   * The PSF for an image of this size. A widefield or spinning-disc one spans twice the stack's
   * depth; any other is cut where its light ends; a 2-D image gets the focal plane.
   */
  public static RandomAccessibleInterval<FloatType> forImage(
      Optics optics, VoxelSize voxel, Shape image) {
    Volume psf = sample(optics, voxel, largestFor(optics, voxel, image));
    return Volumes.toImage(optics.modality().hasHaze() ? psf : Support.trim(psf));
  }

  /** The size that {@link #forImage} does not exceed, and has for a widefield microscope. */
  public static Shape largestFor(Optics optics, VoxelSize voxel, Shape image) {
    requirePlausible(optics, voxel, image.depth() > 1);
    return Support.forImage(optics, voxel, image);
  }

  /** The PSF at exactly this size. */
  public static RandomAccessibleInterval<FloatType> ofSize(
      Optics optics, VoxelSize voxel, Shape size) {
    requirePlausible(optics, voxel, size.depth() > 1);
    return Volumes.toImage(sample(optics, voxel, size));
  }

  /** The intensity at a point, relative to the best focus. Radius and defocus are in µm. */
  public static double intensity(Optics optics, double radius, double defocus) {
    BadInputException.requireNonNegative("The radius", radius);
    BadInputException.requireFinite("The defocus", defocus);
    RadialPsf psf = new RadialPsf(optics, radius, Math.abs(defocus));
    return RadialMean.point(radius / psf.step()).of(psf.plane(defocus)) / psf.plane(0)[0];
  }

  private static Volume sample(Optics optics, VoxelSize voxel, Shape size) {
    return RadialPsf.sample(optics, voxel, Support.requireRoom(size));
  }

  /** A voxel hundreds of times larger or smaller than the focus is one in the wrong unit. */
  private static void requirePlausible(Optics optics, VoxelSize voxel, boolean stack) {
    double lateral = optics.longestWavelength() / 1000 / optics.na();
    double axial = new Pupil(optics, optics.longestWavelength()).axialZero();
    for (int axis = 0; axis < (stack ? 3 : 2); axis++) {
      double relative = voxel.along(axis) / (axis < 2 ? lateral : axial);
      if (relative < FINEST_VOXEL || relative > COARSEST_VOXEL) {
        throw new BadInputException(
            "A voxel of "
                + voxel.describe(stack)
                + " does not suit optics that resolve "
                + brief(lateral / 2)
                + " µm: check the voxel size and its unit.");
      }
    }
  }
}
