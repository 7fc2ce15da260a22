package org.resolvent.samples;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;

/** A sheet of cells with stained membranes, and granules inside. */
final class Tissue {
  private static final double SPACING = 38;

  private Tissue() {}

  static Volume paint(Shape shape) {
    Random random = new Random(11);
    List<double[]> centres = new ArrayList<>();
    Canvas granules = new Canvas(shape, 0.8);
    for (int row = -1; (row - 1) * SPACING < shape.height(); row++) {
      for (int column = -1; (column - 1) * SPACING < shape.width(); column++) {
        double x = SPACING * (column + 0.5 * (row & 1) + 0.16 * random.nextGaussian());
        double y = SPACING * (row + 0.16 * random.nextGaussian());
        centres.add(new double[] {x, y, 0.6 + 0.4 * random.nextDouble()});
        for (int i = random.nextInt(8); i > 0; i--) {
          granules.dot(
              x + 6 * random.nextGaussian(),
              y + 6 * random.nextGaussian(),
              0,
              0.8 + random.nextDouble());
        }
      }
    }
    return Volume.of(
        shape,
        (x, y, z) ->
            granules.volume().get(x, y, z)
                + membrane(centres, x + 2 * Math.sin(y / 9.0), y + 2 * Math.sin(x / 11.0)));
  }

  /** Each cell's membrane runs just inside the points that are nearest to its centre. */
  private static double membrane(List<double[]> centres, double x, double y) {
    double[] own = centres.get(0);
    for (double[] centre : centres) {
      if (squared(centre, x, y) < squared(own, x, y)) {
        own = centre;
      }
    }
    double border = Double.POSITIVE_INFINITY;
    for (double[] centre : centres) {
      double apart = Math.sqrt(squared(centre, own[0], own[1]));
      if (apart > 0) {
        border = Math.min(border, (squared(centre, x, y) - squared(own, x, y)) / (2 * apart));
      }
    }
    return own[2] * (Canvas.bell(border - 2.2, 0.8) + (border > 2.2 ? 0.04 : 0));
  }

  private static double squared(double[] centre, double x, double y) {
    return (x - centre[0]) * (x - centre[0]) + (y - centre[1]) * (y - centre[1]);
  }
}
