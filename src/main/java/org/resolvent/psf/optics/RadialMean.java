package org.resolvent.psf.optics;

import java.util.Arrays;

/**
 * The mean of a radially symmetric function over a region, as weights on its samples at radii 0, 1,
 * 2... The weights are found once and serve every plane. Lengths are in units of those samples.
 */
public final class RadialMean {
  /** Samples per wavelength / NA: 16 to the shortest period that an intensity can have. */
  static final int SAMPLING = 32;

  private static final double RADIANS_PER_SAMPLE = 4 * Math.PI / SAMPLING;

  private final int first;
  private final double[] weights;

  private RadialMean(double centre, double reach) {
    first = Math.max(0, (int) (centre - reach) - 2);
    weights = new double[samplesFor(centre + reach) - first];
  }

  /** How many samples it takes to interpolate up to a radius. */
  static int samplesFor(double radius) {
    return (int) radius + 4;
  }

  /** The value at one radius. */
  public static RadialMean point(double radius) {
    RadialMean mean = new RadialMean(radius, 0);
    mean.add(radius, 1);
    return mean;
  }

  /** The rule that {@link #rectangle} needs for a longest side. */
  static Quadrature ruleFor(double side) {
    return new Quadrature(RADIANS_PER_SAMPLE * side);
  }

  /** The mean over a rectangle centred at (x, y). */
  static RadialMean rectangle(double x, double y, double width, double height, Quadrature rule) {
    RadialMean mean = new RadialMean(Math.hypot(x, y), Math.hypot(width, height) / 2);
    for (int j = 0; j < rule.size(); j++) {
      double v = y + (rule.node(j) - 0.5) * height;
      for (int i = 0; i < rule.size(); i++) {
        double u = x + (rule.node(i) - 0.5) * width;
        mean.add(Math.sqrt(u * u + v * v), rule.weight(i) * rule.weight(j));
      }
    }
    return mean;
  }

  /** The means over a disc centred at each of the first {@code count} samples. */
  static RadialMean[] discs(int count, double radius) {
    Quadrature rings = ruleFor(radius);
    int spokes = 8 + (int) (RADIANS_PER_SAMPLE * radius);
    double[] cosines = new double[spokes];
    Arrays.setAll(cosines, spoke -> Math.cos(Math.PI * (spoke + 0.5) / spokes));
    RadialMean[] means = new RadialMean[count];
    for (int centre = 0; centre < count; centre++) {
      means[centre] = new RadialMean(centre, radius);
      for (int ring = 0; ring < rings.size(); ring++) {
        double r = radius * rings.node(ring);
        double weight = 2 * rings.node(ring) * rings.weight(ring) / spokes;
        for (double cosine : cosines) {
          means[centre].add(
              Math.sqrt((double) centre * centre + r * (r + 2 * centre * cosine)), weight);
        }
      }
    }
    return means;
  }

  /** Lagrange's weight at {@code t} for the sample at {@code tap - 1}, of those at -1, 0, 1, 2. */
  public static double cubic(int tap, double t) {
    return switch (tap) {
      case 0 -> -t * (t - 1) * (t - 2) / 6;
      case 1 -> (t + 1) * (t - 1) * (t - 2) / 2;
      case 2 -> -(t + 1) * t * (t - 2) / 2;
      default -> (t + 1) * t * (t - 1) / 6;
    };
  }

  private void add(double radius, double weight) {
    int below = (int) radius;
    for (int tap = 0; tap < 4; tap++) {
      weights[Math.abs(below + tap - 1) - first] += weight * cubic(tap, radius - below);
    }
  }

  public double of(double[] samples) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * samples[first + i];
    }
    return sum;
  }
}
