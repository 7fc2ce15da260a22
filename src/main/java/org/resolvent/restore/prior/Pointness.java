package org.resolvent.restore.prior;

import org.resolvent.array.Field;
import org.resolvent.array.Lanes;
import org.resolvent.array.Parallel;
import org.resolvent.array.Volume;
import org.resolvent.operator.Differences;
import org.resolvent.operator.Stencil;
import org.resolvent.tensor.StructureTensor;
import org.resolvent.tensor.Symmetric;

/**
 * Where a pilot shows points. A peak curves down along every axis, which a fibre or a membrane does
 * not, and stands out from its region, which a grain of texture does not. So the odds of points
 * grow with the skewness of the least such curvature b: the mean of b³, over that of ‖∇²x‖² to the
 * power 3/2.
 *
 * @param share for each cell, from 0 to 1
 * @param energy the mean of ‖∇²x‖² in each cell, in units of the noise
 */
record Pointness(Volume share, Volume energy) {
  /** Keeps quotients finite in an image that is exactly flat. */
  static final float TINY = 1e-18f;

  /** A typical skewness, at which the odds are {@link Knob#ODDS}, and the least that counts. */
  private static final double USUAL_SKEWNESS = 0.2;

  private static final double LEAST_SKEWNESS = 1e-3;

  /** Of an image on the grid. */
  static Pointness of(Terrain terrain, Volume image) {
    Tuning t = terrain.tuning;
    Differences d = new Differences(image.shape(), 1, terrain.differences.boundary());
    int axes = d.axes().size();
    Stencil hessian = d.stencil(StructureTensor.centralHessian(d));
    Volume cubes = new Volume(image.shape());
    Volume squares = new Volume(image.shape());
    Parallel.forEachStrip(
        image.shape(),
        strip -> {
          float[][] h = strip.temporaries(Symmetric.components(axes));
          hessian.applyStrip(Field.of(image), strip, h);
          Lanes.sumOfSquares(strip.of(squares), h, 0, Symmetric.components(axes), strip.length());
          float[] b = strip.of(cubes);
          for (int i = 0; i < strip.length(); i++) {
            float bend = h[0][i] < 0 ? leastBend(h, axes, i) : 0;
            b[i] = bend * bend * bend;
          }
        });
    Volume peakMap = cubes.useUp(terrain.cells::means);
    Volume powerMap = squares.useUp(terrain.cells::means).affine(1, TINY);
    float[] peaks = peakMap.toArray();
    float[] power = powerMap.toArray();
    float[] widePeak = peakMap.replace(Math::cbrt).useUp(terrain::widely);
    float[] wideRoot = powerMap.replace(Math::sqrt).useUp(terrain::widely);
    Volume energy = terrain.map(i -> power[i] / terrain.variance(i));
    double usual = t.of(Knob.ODDS) * (axes == 3 ? t.of(Knob.ODDS_IN_STACK) : 1);
    return new Pointness(
        terrain.map(
            i -> {
              double wide = widePeak[i] / wideRoot[i];
              double odds =
                  usual
                      * relative(peaks[i] / (power[i] * Math.sqrt(power[i])))
                      * t.power(relative(wide * wide * wide), Knob.REGION_PEAK_POWER);
              return odds / (1 + odds);
            }),
        energy);
  }

  private static double relative(double skewness) {
    return (skewness + LEAST_SKEWNESS) / USUAL_SKEWNESS;
  }

  /**
   * The harmonic mean of the eigenvalues of −∇²x if all are positive, and else 0. The entries off
   * the diagonal come times √2.
   */
  private static float leastBend(float[][] h, int axes, int i) {
    double a = -h[0][i];
    if (axes == 1) {
      return (float) a;
    }
    double b = -h[1][i];
    double xy = h[axes][i] * (double) h[axes][i] / 2;
    double inPlane = a * b - xy;
    if (axes == 2 || inPlane <= 0) {
      return inPlane > 0 ? (float) (2 * inPlane / (a + b)) : 0;
    }
    double c = -h[2][i];
    double xz = h[4][i] * (double) h[4][i] / 2;
    double yz = h[5][i] * (double) h[5][i] / 2;
    double determinant =
        c * inPlane - a * yz - b * xz - h[3][i] * (double) h[4][i] * h[5][i] / Math.sqrt(2);
    return determinant > 0 ? (float) (3 * determinant / (inPlane + (a + b) * c - xz - yz)) : 0;
  }
}
