package org.resolvent.restore;

import org.resolvent.array.Volume;

/**
 * The solver works on u = (x − base) / scale, whose mean size is 1. That keeps float arithmetic in
 * range and every step and tolerance independent of the image's units.
 */
record Units(double base, double scale) {
  /** Based at the first view's background, or at its mean if it has none. */
  static Units of(View first, Levels levels) {
    double base = levels.background().value().orElseGet(first::mean);
    Volume distance = first.data().copy().replace(value -> Math.abs(value - base));
    double scale = new View(distance, null, first.mask()).mean();
    return new Units(base, scale > 0 ? scale : base != 0 ? Math.abs(base) : 1);
  }

  double toSolver(double intensity) {
    return (intensity - base) / scale;
  }

  double toImage(double value) {
    return base + scale * value;
  }
}
