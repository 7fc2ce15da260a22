package org.resolvent.samples;

import org.resolvent.array.Shape;
import org.resolvent.array.Volume;

/** A volume to paint soft dots into. Positions are in voxels, and may lie outside. */
final class Canvas {
  private final Volume volume;
  private final double sigma;

  Canvas(Shape shape, double sigma) {
    volume = new Volume(shape);
    this.sigma = sigma;
  }

  Volume volume() {
    return volume;
  }

  /** Adds a Gaussian dot with this peak. */
  void dot(double x, double y, double z, double peak) {
    Shape shape = volume.shape();
    for (int k = first(z); k <= last(z, shape.depth()); k++) {
      for (int j = first(y); j <= last(y, shape.height()); j++) {
        for (int i = first(x); i <= last(x, shape.width()); i++) {
          double value = peak * bell(i - x, sigma) * bell(j - y, sigma) * bell(k - z, sigma);
          volume.set(i, j, k, (float) (volume.get(i, j, k) + value));
        }
      }
    }
  }

  /** Adds an even coat of dots to an ellipsoid, round in the plane, at a brightness per area. */
  void shell(double x, double y, double z, double radius, double halfDepth, double brightness) {
    int dots = (int) (40 * radius * radius);
    for (int i = 0; i < dots; i++) {
      double height = 1 - 2 * (i + 0.5) / dots;
      double ring = radius * Math.sqrt(1 - height * height);
      double angle = i * Math.PI * (3 - Math.sqrt(5));
      dot(
          x + ring * Math.cos(angle),
          y + ring * Math.sin(angle),
          z + halfDepth * height,
          brightness / 10);
    }
  }

  static double bell(double distance, double width) {
    return Math.exp(-distance * distance / (2 * width * width));
  }

  private int first(double position) {
    return Math.max(0, (int) Math.floor(position - 4 * sigma));
  }

  private int last(double position, int size) {
    return Math.min(size - 1, (int) Math.ceil(position + 4 * sigma));
  }
}
