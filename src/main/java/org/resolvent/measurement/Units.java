package org.resolvent.measurement;

import org.resolvent.array.Volume;
import org.resolvent.measurement.view.View;

/**
 * The solver works on u = (x − base) / scale, whose mean size is 1. That keeps float arithmetic in
 * range and every step and tolerance independent of the image's units.
 */
public record Units(double base, double scale) {
  /** Based at the first view's background, or at its mean if that is −∞. */
  public static Units of(View first, double background) {
    double base = Double.isFinite(background) ? background : first.mean();
    Volume distance = first.data().copy().replace(value -> Math.abs(value - base));
    double scale = new View(distance, null, first.mask()).mean();
    distance.recycle();
    return new Units(base, scale > 0 ? scale : base != 0 ? Math.abs(base) : 1);
  }

  public double toSolver(double intensity) {
    return (intensity - base) / scale;
  }

  public double toImage(double value) {
    return base + scale * value;
  }
}
