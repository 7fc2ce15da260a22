package org.resolvent.experiment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;

/** A dark 256×256 picture of fields, roads and roofs from above, with values in 0 to 255. */
public final class Farmland {
  private static final int FIELDS = 28;
  private static final int ROOFS = 36;

  private record Patch(double x, double y, double level, double cos, double sin, double size) {
    static Patch random(Random random, double low, double high) {
      double angle = Math.PI * random.nextDouble();
      return new Patch(
          SectionFive.SIZE * random.nextDouble(),
          SectionFive.SIZE * random.nextDouble(),
          low + (high - low) * random.nextDouble(),
          Math.cos(angle),
          Math.sin(angle),
          random.nextDouble());
    }

    double along(double px, double py) {
      return (px - x) * cos + (py - y) * sin;
    }

    double across(double px, double py) {
      return (py - y) * cos - (px - x) * sin;
    }
  }

  private final List<Patch> fields = new ArrayList<>();
  private final List<Patch> roofs = new ArrayList<>();

  private Farmland() {
    Random random = new Random(5);
    Stream.generate(() -> Patch.random(random, 10, 65)).limit(FIELDS).forEachOrdered(fields::add);
    Stream.generate(() -> Patch.random(random, 110, 250)).limit(ROOFS).forEachOrdered(roofs::add);
  }

  /** The picture, which is the same each time. */
  public static Volume picture() {
    Farmland land = new Farmland();
    return Volume.of(
        Shape.of(SectionFive.SIZE, SectionFive.SIZE),
        (x, y, z) ->
            (land.at(x, y) + land.at(x + 0.5, y) + land.at(x, y + 0.5) + land.at(x + 0.5, y + 0.5))
                / 4);
  }

  private double at(double x, double y) {
    for (Patch roof : roofs) {
      if (Math.abs(roof.along(x, y)) < 2 + 5 * roof.size() && Math.abs(roof.across(x, y)) < 2.5) {
        return roof.level();
      }
    }
    if (Math.abs(y - 90 - 0.3 * x - 18 * Math.sin(x / 35)) < 1.6
        || Math.abs(x - 190 + 0.35 * y) < 1.1) {
      return 120;
    }
    Patch field =
        Collections.min(
            fields,
            Comparator.comparingDouble(
                patch -> (x - patch.x()) * (x - patch.x()) + (y - patch.y()) * (y - patch.y())));
    double furrows = field.size() > 0.5 ? Math.sin(field.across(x, y) * field.size()) : 0;
    return field.level() * (1 + 0.25 * furrows + 0.15 * Math.sin(field.along(x, y) / 25));
  }
}
