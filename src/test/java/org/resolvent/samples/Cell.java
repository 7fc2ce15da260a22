package org.resolvent.samples;

import java.util.Random;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;

/** A flat cell: microtubules around a centrosome, a nucleus with spots, and hollow vesicles. */
final class Cell {
  static final Shape SHAPE = new Shape(128, 100, 16);

  private static final double NUCLEUS_X = 44;
  private static final double NUCLEUS_Y = 54;
  private static final double NUCLEUS_RADIUS = 21;
  private static final double MIDDLE = 8;
  private static final double STEP = 0.4;

  private final Canvas canvas = new Canvas(SHAPE, 0.6);
  private final Random random = new Random(7);

  private Cell() {}

  static Volume paint() {
    Cell cell = new Cell();
    cell.nucleus();
    int fibres = 30;
    for (int i = 0; i < fibres; i++) {
      cell.microtubule(2 * Math.PI * (i + 0.6 * cell.random.nextDouble()) / fibres);
    }
    cell.vesicles();
    cell.canvas.shell(80, 46, MIDDLE, 1.2, 0.4, 0.9);
    return cell.canvas.volume();
  }

  private void nucleus() {
    canvas.shell(NUCLEUS_X, NUCLEUS_Y, MIDDLE, NUCLEUS_RADIUS, 5.5, 0.3);
    for (int i = 0; i < 22; i++) {
      double radius = 0.8 * NUCLEUS_RADIUS * Math.sqrt((i + 0.5) / 22);
      double angle = 2.4 * i + 0.3 * random.nextGaussian();
      canvas.dot(
          NUCLEUS_X + radius * Math.cos(angle),
          NUCLEUS_Y + radius * Math.sin(angle),
          MIDDLE + random.nextGaussian(),
          3 + 2 * random.nextDouble());
    }
  }

  /** A fibre that bends at random, turns aside at the nucleus and ends at the cell's outline. */
  private void microtubule(double start) {
    double heading = start;
    double x = 80 + 5 * Math.cos(heading);
    double y = 46 + 5 * Math.sin(heading);
    double level = 3 + 10 * random.nextDouble();
    double bend = 0;
    for (double length = 0; length < 130 && inside(x, y); length += STEP) {
      double z = level + (MIDDLE - level) * Math.exp(-length / 25);
      canvas.dot(x, y, z, 0.3 * Math.min(1, 0.4 + length / 20));
      bend = 0.97 * bend + 0.0025 * random.nextGaussian();
      double gap = Math.hypot(x - NUCLEUS_X, y - NUCLEUS_Y) - NUCLEUS_RADIUS;
      double bearing = Math.atan2(y - NUCLEUS_Y, x - NUCLEUS_X) - heading;
      if (gap < 2) {
        return;
      }
      heading += bend;
      if (Math.cos(bearing) < 0) {
        heading += 0.04 * Math.signum(Math.sin(bearing)) * Math.exp(-gap / 12);
      }
      x += STEP * Math.cos(heading);
      y += STEP * Math.sin(heading);
    }
  }

  private void vesicles() {
    double[][] places = {
      {104, 22}, {110, 66}, {86, 82}, {18, 28}, {62, 14}, {62, 87}, {14, 70}, {113, 42}
    };
    for (double[] place : places) {
      double radius = 3 + 1.8 * random.nextDouble();
      canvas.shell(
          place[0], place[1], MIDDLE + 1.5 * random.nextGaussian(), radius, 0.32 * radius, 0.6);
    }
  }

  private static boolean inside(double x, double y) {
    return Math.pow(Math.abs(x - 64) / 61, 2.8) + Math.pow(Math.abs(y - 50) / 47, 2.8) < 1;
  }
}
