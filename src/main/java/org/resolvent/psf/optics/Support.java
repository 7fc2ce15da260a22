package org.resolvent.psf.optics;

import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.core.BadInputException;
import org.resolvent.psf.Optics;
import org.resolvent.psf.VoxelSize;
import org.resolvent.psf.sampling.Numbers;
import org.resolvent.psf.sampling.Voxels;

/** How large a PSF has to be. */
public final class Support {
  /** The radius, in wavelength / NA, that holds 98.7% of an Airy pattern. */
  private static final double RINGS = 8;

  /** The radius, in wavelength / NA, beyond which a cone is haze too even to be worth its cost. */
  private static final double WIDEST_CONE = 25;

  private static final int CONE_PIXELS_ALWAYS_ALLOWED = 32;
  private static final int CONE_PIXELS_NEVER_EXCEEDED = 128;
  private static final double LOSS_PER_AXIS = 0.005;
  private static final long MAX_VOXELS = 1L << 30;

  private Support() {}

  /** A size that holds all of the PSF that matters to an image. It is odd along each axis. */
  public static Shape forImage(Optics optics, VoxelSize voxel, Shape image) {
    int planes = (int) Math.min(image.depth() - 1, Math.ceil(axialReach(optics) / voxel.z()));
    double unit = optics.longestWavelength() / 1000 / optics.na();
    double sin = Math.min(0.99, optics.na() / optics.index());
    double defocus = planes * voxel.z() + new Pupil(optics, optics.longestWavelength()).caustic();
    double radius = Math.max(RINGS * unit, defocus * sin / Math.sqrt(1 - sin * sin) + 2 * unit);
    return Shape.of(
        axis -> {
          if (axis == 2) {
            return 2 * planes + 1;
          }
          double pixel = voxel.along(axis);
          double allowed = Math.max(CONE_PIXELS_ALWAYS_ALLOWED, WIDEST_CONE * unit / pixel);
          double cone = Math.min(radius / pixel, Math.min(allowed, CONE_PIXELS_NEVER_EXCEEDED));
          double half = Math.min(Math.max(cone, 2 * unit / pixel), image.size(axis) - 1);
          return 2 * (int) Math.ceil(half) + 1;
        });
  }

  private static double axialReach(Optics optics) {
    Pupil pupil = new Pupil(optics, optics.longestWavelength());
    return switch (optics.modality()) {
      case TWO_PHOTON -> 3 * pupil.axialZero() + pupil.caustic();
      case WIDEFIELD, SPINNING_DISC -> Double.POSITIVE_INFINITY;
      case CONFOCAL -> (3 + 3 * optics.pinhole()) * pupil.axialZero() + pupil.caustic();
      case LIGHT_SHEET -> 2 * RadialPsf.sheetWaist(optics);
    };
  }

  /** Cuts off, evenly on both sides of each axis, the margins that hold next to no light. */
  public static Volume trim(Volume psf) {
    Shape shape = psf.shape();
    double[][] sums = {
      new double[shape.width()], new double[shape.height()], new double[shape.depth()]
    };
    Voxels.forEach(
        psf,
        (x, y, z, value) -> {
          sums[0][x] += value;
          sums[1][y] += value;
          sums[2][z] += value;
        });
    double allowed = LOSS_PER_AXIS * psf.sum();
    Shape kept = Shape.of(axis -> shape.size(axis) - 2 * margin(sums[axis], allowed));
    return normalise(psf.crop(Window.centred(kept, shape)));
  }

  private static int margin(double[] sums, double allowed) {
    double lost = 0;
    int margin = 0;
    while (2 * margin + 2 < sums.length) {
      lost += sums[margin] + sums[sums.length - 1 - margin];
      if (lost > allowed) {
        break;
      }
      margin++;
    }
    return margin;
  }

  /** Scales to sum 1, in place. */
  public static Volume normalise(Volume psf) {
    return psf.affine(1 / psf.sum(), 0);
  }

  /** Refuses a size before it exhausts the heap; a PSF is held twice on its way out. */
  public static Shape requireRoom(Shape shape) {
    double voxels = (double) shape.width() * shape.height() * shape.depth();
    double bytes = 2 * Float.BYTES * voxels;
    if (voxels > MAX_VOXELS || bytes > 0.8 * (double) Runtime.getRuntime().maxMemory()) {
      throw new BadInputException(
          "A PSF of "
              + shape
              + " voxels needs "
              + Numbers.brief(bytes / 1e6)
              + " MB, which is too much: make it smaller, or give Java more memory.");
    }
    return shape;
  }
}
