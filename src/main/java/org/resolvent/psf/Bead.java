package org.resolvent.psf;

/**
 * A bright spot in a bead stack.
 *
 * @param x its position in voxels from the image's first, as are {@code y} and {@code z}
 * @param height its brightest voxel, above the background around it
 */
public record Bead(double x, double y, double z, double height, Fate fate) {
  /** Whether a bead went into the PSF, or why not. */
  public enum Fate {
    /** It is part of the average. */
    USED,
    /** The detector clipped it. */
    SATURATED,
    /** The border of the image, or a missing voxel, is within its core. */
    CUT,
    /** Another bead is too near. */
    CROWDED,
    /** It is much wider or narrower than the others: a clump, or dirt. */
    IRREGULAR
  }
}
