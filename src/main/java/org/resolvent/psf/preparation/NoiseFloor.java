package org.resolvent.psf.preparation;

import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.psf.Widths;
import org.resolvent.psf.sampling.Lines;
import org.resolvent.psf.sampling.Voxels;

/**
 * What a measured PSF stands on.
 *
 * @param offset the level far from the peak, or 0 if the PSF just fades
 * @param noise the standard deviation there
 */
public record NoiseFloor(double offset, double noise) {
  private static final double SIGNIFICANT = 4;
  private static final double FAINT = 0.005;

  /** In widths at half maximum, the cone of NA 1.4 in oil grows by 6 per axial width. */
  private static final double CONE_SLOPE = 6;

  private static final double CONE_WAIST = 8;

  /**
   * Clears, in place, faint voxels far outside a 3-D PSF's double cone. They are uneven background,
   * which in a wide field of view holds as much light as the PSF.
   */
  public static Volume clearFarField(Volume psf) {
    float highest = psf.max();
    Voxels.Index peak = Voxels.peak(psf, highest);
    Widths widths = Widths.at(psf, peak, 0);
    Voxels.forEach(
        psf,
        (x, y, z, value) -> {
          double cone = CONE_WAIST + CONE_SLOPE * Math.abs(z - peak.z()) / widths.z();
          if (value < FAINT * highest && widths.lateral(x - peak.x(), y - peak.y()) > cone) {
            psf.set(x, y, z, 0);
          }
        });
    return psf;
  }

  /**
   * The PSF without offset and noise. Clipping at zero would leave the noise's positive half, which
   * can outweigh the PSF. So a voxel is kept if it stands out; those that do not are averaged over
   * ever larger squares until they do; and the rest become zero.
   */
  public Volume removeFrom(Volume psf) {
    Shape shape = psf.shape();
    Volume rest = psf.copy().affine(1, -offset);
    if (noise == 0) {
      return rest.replace(value -> Math.max(0, value));
    }
    Volume open = new Volume(shape).fill(1);
    Volume clean = new Volume(shape);
    for (int reach : new int[] {0, 1, 3, 8, 20}) {
      Volume counts = reach == 0 ? open : Lines.squareSums(open, reach);
      Voxels.forEach(
          reach == 0 ? rest : Lines.squareSums(rest, reach),
          (x, y, z, sum) -> {
            float count = counts.get(x, y, z);
            if (open.get(x, y, z) > 0 && sum > SIGNIFICANT * noise * Math.sqrt(count)) {
              clean.set(x, y, z, sum / count);
              rest.set(x, y, z, 0);
              open.set(x, y, z, 0);
            }
          });
    }
    return clean;
  }
}
