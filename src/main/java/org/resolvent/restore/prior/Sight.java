package org.resolvent.restore.prior;

import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.fft.Spectrum;
import org.resolvent.operator.Boundary;
import org.resolvent.operator.Convolution;
import org.resolvent.operator.Differences;
import org.resolvent.operator.Identity;
import org.resolvent.operator.LinearOperator;

/**
 * What the views can see of a scene whose Hessian is white noise. It depends on the stiffness ρ,
 * the noise's variance over the Hessian's: the best filter is A = |H|² / (|H|² + ρ |∇²|²).
 */
final class Sight {
  /** The frequencies along each axis at which means are taken. */
  private static final Shape IN_PLANE = new Shape(96, 96, 24);

  private static final Shape IN_STACK = new Shape(32, 32, 24);

  /** The tables span ln ρ from here, in so many steps of 1. */
  private static final double LEAST_LOG = -20;

  private static final int STEPS = 33;

  /** The share of the frequencies that a focal plane passes. */
  private static final double USUAL_BAND = 0.15;

  private final double[] logFreedom = new double[STEPS];
  private final double[] logPrecision = new double[STEPS];
  private final double focus;

  Sight(PriorSetup setup, Atom point) {
    Shape image = setup.differences().shape();
    Shape most = image.depth() > 1 ? IN_STACK : IN_PLANE;
    Shape grid = Shape.of(axis -> image.size(axis) == 1 ? 1 : most.size(axis));
    Field transfer = new Field(Space.of(Spectrum.shapeOf(grid)));
    for (Sensor sensor : setup.sensors()) {
      sensor
          .psf()
          .<LinearOperator>map(psf -> new Convolution(grid, psf))
          .orElse(new Identity(Space.of(grid)))
          .addFourierBound(sensor.curvature() / setup.curvature(), transfer);
    }
    Field bend = new Field(transfer.space());
    new Differences(grid, setup.differences().aspect(), Boundary.PERIODIC)
        .hessian()
        .addFourierBound(1, bend);
    int row = transfer.space().shape().width();
    // In a half spectrum, all but the first and the last of a row stand for two frequencies.
    Volume counts =
        Volume.of(
            transfer.space().shape(),
            (x, y, z) -> (x == 0 || x == row - 1 ? 1.0 : 2.0) / (double) grid.voxels());
    focus = transfer.dot(Field.of(counts));
    tabulate(
        counts.toArray(),
        transfer.component(0).toArray(),
        bend.component(0).toArray(),
        point.on(grid).symbol().toArray());
  }

  private void tabulate(float[] counts, float[] transfer, float[] bend, float[] point) {
    for (int step = 0; step < STEPS; step++) {
      float stiffness = (float) Math.exp(LEAST_LOG + step);
      double freedom = Float.MIN_NORMAL;
      double precision = Float.MIN_NORMAL;
      for (int i = 0; i < counts.length; i++) {
        float kept =
            counts[i] * transfer[i] / (transfer[i] + stiffness * bend[i] + Float.MIN_NORMAL);
        freedom += kept;
        precision += point[i] * point[i] * stiffness * bend[i] * kept;
      }
      logFreedom[step] = Math.log(freedom);
      logPrecision[step] = Math.log(precision + 1e-12 * focus);
    }
  }

  /** The mean of |H|²: 1 without blur, and about one over the voxels that a point is spread on. */
  double focus() {
    return focus;
  }

  /** The share of the frequencies that the optics pass, over that of a usual focal plane. */
  double band() {
    return freedom(focus) / USUAL_BAND;
  }

  /** γ, the mean of A: the degrees of freedom that are measured, per voxel. */
  double freedom(double stiffness) {
    return at(logFreedom, stiffness);
  }

  /**
   * The mean of |G H|² (1 − A): the precision of a point's light on such a scene, in unit noise.
   */
  double precision(double stiffness) {
    return at(logPrecision, stiffness);
  }

  /** The ρ at which a result's Hessian has a mean square, in units of the noise. That is γ / ρ. */
  double stiffness(double energy) {
    double log = Math.log(energy);
    int step = 0;
    while (step < STEPS - 2 && logEnergy(step + 1) > log) {
      step++;
    }
    double beyond = (logEnergy(step) - log) / (logEnergy(step) - logEnergy(step + 1));
    return Math.exp(LEAST_LOG + step + Math.max(0, Math.min(1, beyond)));
  }

  private double logEnergy(int step) {
    return logFreedom[step] - (LEAST_LOG + step);
  }

  private static double at(double[] table, double stiffness) {
    double place = Math.max(0, Math.min(STEPS - 1, Math.log(stiffness) - LEAST_LOG));
    int step = Math.min(STEPS - 2, (int) place);
    return Math.exp(table[step] + (place - step) * (table[step + 1] - table[step]));
  }
}
