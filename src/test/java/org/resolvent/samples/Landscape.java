package org.resolvent.samples;

import java.util.Random;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;

/** Hills under a low sun, in 8-bit grey levels, and the scratches that damage the picture. */
final class Landscape {
  static final Shape SHAPE = Shape.of(320, 240);

  private Landscape() {}

  static Volume paint() {
    return Volume.of(SHAPE, (x, y, z) -> Math.rint(grey(x, y)));
  }

  private static double grey(int x, int y) {
    double fromSun = Math.hypot(x - 215, y - 62);
    double grey = cover(120 + 0.55 * y + 50 * Canvas.bell(fromSun, 55), 245, 24 - fromSun);
    for (int hill = 0; hill < 5; hill++) {
      double ridge =
          98
              + 28 * hill
              + 15 * Math.sin(x / (38.0 + 7 * hill) + 2.1 * hill)
              + 5 * Math.sin(x / (11.0 + 3 * hill) + hill * hill);
      grey = cover(grey, 140 - 29 * hill + 0.9 * (y - ridge), y - ridge);
    }
    return grey;
  }

  /** Paints over where the distance is positive, with an edge one pixel wide. */
  private static double cover(double under, double over, double distance) {
    return under + (over - under) * Math.max(0, Math.min(1, distance + 0.5));
  }

  /** 255 where the picture is intact, and 0 under scratches and dust. */
  static Volume intact() {
    Random random = new Random(5);
    Canvas damage = new Canvas(SHAPE, 1);
    for (int scratch = 0; scratch < 10; scratch++) {
      double x = SHAPE.width() * random.nextDouble();
      double y = SHAPE.height() * random.nextDouble();
      double heading = Math.atan2(120 - y, 160 - x) + random.nextGaussian();
      double bend = 0.004 * random.nextGaussian();
      double pressure = 0.3 + random.nextDouble();
      for (int step = 120 + random.nextInt(160); step > 0; step--) {
        damage.dot(x, y, 0, pressure);
        heading += bend + 0.02 * random.nextGaussian();
        x += Math.cos(heading);
        y += Math.sin(heading);
      }
    }
    for (int speck = 0; speck < 90; speck++) {
      damage.dot(
          SHAPE.width() * random.nextDouble(),
          SHAPE.height() * random.nextDouble(),
          0,
          Math.exp(5 * random.nextDouble()));
    }
    return damage.volume().replace(value -> value > 0.5 ? 0 : 255);
  }
}
