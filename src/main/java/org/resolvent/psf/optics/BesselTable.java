package org.resolvent.psf.optics;

import org.apache.commons.math3.special.BesselJ;

/** J₀, J₁ and J₂ by cubic interpolation, to 1e-6: a PSF takes millions of their values. */
final class BesselTable {
  /** The largest argument that the library evaluates, less the table's margin. */
  static final double LIMIT = 9990;

  private static final double STEP = 1.0 / 16;

  private final double[][] values;

  BesselTable(double largest) {
    values = new double[3][RadialMean.samplesFor(largest / STEP)];
    for (int i = 0; i < values[0].length; i++) {
      double[] orders = BesselJ.rjBesl(i * STEP, 0, 3).getVals();
      for (int order = 0; order < 3; order++) {
        values[order][i] = orders[order];
      }
    }
  }

  double at(int order, double x) {
    double[] table = values[order];
    int first = Math.max(0, (int) (x / STEP) - 1);
    double t = x / STEP - first - 1;
    double sum = 0;
    for (int tap = 0; tap < 4; tap++) {
      sum += RadialMean.cubic(tap, t) * table[first + tap];
    }
    return sum;
  }
}
