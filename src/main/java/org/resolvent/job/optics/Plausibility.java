package org.resolvent.job.optics;

import org.resolvent.core.BadInputException;
import org.resolvent.psf.Optics;
import org.resolvent.psf.VoxelSize;
import org.resolvent.psf.sampling.Numbers;

/** Refuses lengths that no microscope has, and names the unit in which they would make sense. */
public final class Plausibility {
  /** No objective from this aperture on reaches so many µm into a sample. */
  private static final double HIGH_NA = 1.15;

  private static final double ITS_REACH = 600;

  /** So many waves of spherical aberration leave no focus. */
  private static final double MOST_WAVES = 30;

  private Plausibility() {}

  /** Of the depth. */
  public static void require(Optics optics) {
    double na = Math.min(optics.na(), optics.sampleIndex());
    double waves =
        1000
            * optics.depth()
            / optics.wavelength()
            * Math.abs(sag(optics.sampleIndex(), na) - sag(optics.index(), na));
    if ((optics.na() >= HIGH_NA && optics.depth() > ITS_REACH)
        || (optics.depth() >= ITS_REACH / 2 && waves > MOST_WAVES)) {
      throw new BadInputException(
          "depth is in µm, and "
              + Numbers.brief(optics.depth())
              + " µm is too deep for this objective to focus: if you meant nm, give "
              + Numbers.brief(optics.depth() / 1000)
              + ".");
    }
  }

  /** The path, for each unit of depth, by which the outermost ray falls behind the axial one. */
  private static double sag(double index, double na) {
    return index - Math.sqrt(index * index - na * na);
  }

  /** Of the voxel that a PSF is to be computed for. */
  public static void require(VoxelSize voxel, boolean stack) {
    require("pixel_size", voxel.x());
    if (stack) {
      require("z_step", voxel.z());
    }
  }

  private static void require(String key, double micrometres) {
    if (micrometres < VoxelSize.LEAST_SIZE) {
      throw new BadInputException(
          key
              + " is "
              + Numbers.brief(1000 * micrometres)
              + " nm, finer than any light microscope samples: give it in nm, as "
              + Numbers.brief(1e6 * micrometres)
              + " if that number is in µm.");
    }
  }
}
