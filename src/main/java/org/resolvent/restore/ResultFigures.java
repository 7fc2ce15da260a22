package org.resolvent.restore;

/**
 * How a result compares with what was measured. Each figure is NaN where it has no meaning.
 *
 * @param residual the root mean square of y − H x over that of the noise, in voxels or, if more, in
 *     blocks as wide as the PSF; near 1 if the model fits
 * @param grain the result's deviation over the image's in dark, flat parts; below 1 unless noise
 *     was amplified
 * @param light the light above the background of H x over that of y; near 1
 */
public record ResultFigures(double residual, double grain, double light) {
  /** Nothing could be measured. */
  public static final ResultFigures NONE = new ResultFigures(Double.NaN, Double.NaN, Double.NaN);

  /** The worse of each figure, as for two views or two tiles. */
  public ResultFigures worse(ResultFigures other) {
    return new ResultFigures(
        further(residual, other.residual, 0),
        further(grain, other.grain, 0),
        further(light, other.light, 1));
  }

  private static double further(double a, double b, double from) {
    return Double.isNaN(a) || Math.abs(b - from) > Math.abs(a - from) ? b : a;
  }
}
