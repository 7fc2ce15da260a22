package org.resolvent.quality;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;

/** Seeded scenes of the kinds that people restore, each with values from 0 up. */
enum Scenes {
  POINTS,
  FIBRES,
  TISSUE,
  BLOBS,
  PHOTOGRAPH;

  /** {@code zStep} is a voxel's depth in units of its width. */
  Volume draw(Shape shape, double zStep, long seed) {
    Random random = new Random(seed);
    double size =
        shape.depth() > 1 ? (double) shape.voxels() * zStep / 20 : (double) shape.voxels();
    Volume canvas = new Volume(shape);
    switch (this) {
      case POINTS -> {
        for (int i = 0; i < size / 250; i++) {
          spot(
              canvas,
              place(shape, zStep, random),
              zStep,
              0.7,
              Math.exp(0.5 * random.nextGaussian()));
        }
      }
      case FIBRES -> {
        for (int i = 0; i < size / 1500; i++) {
          fibre(canvas, zStep, random);
        }
      }
      case BLOBS -> {
        for (int i = 0; i < size / 400; i++) {
          spot(
              canvas,
              place(shape, zStep, random),
              zStep,
              2 + 4 * random.nextDouble(),
              random.nextDouble());
        }
      }
      case TISSUE -> {
        return tissue(shape, zStep, (int) (size / 600), random);
      }
      case PHOTOGRAPH -> {
        return leaves(shape, random);
      }
    }
    return canvas;
  }

  private static double[] place(Shape shape, double zStep, Random random) {
    double z = shape.depth() > 1 ? random.nextDouble() * shape.depth() * zStep : 0;
    return new double[] {
      random.nextDouble() * shape.width(), random.nextDouble() * shape.height(), z
    };
  }

  private static void spot(Volume canvas, double[] at, double zStep, double sigma, double peak) {
    Shape shape = canvas.shape();
    double axial = Math.max(sigma, 0.6 * zStep);
    int lastZ = (int) Math.min(shape.depth() - 1, (at[2] + 3.5 * axial) / zStep);
    for (int z = (int) Math.max(0, (at[2] - 3.5 * axial) / zStep); z <= lastZ; z++) {
      for (int y = (int) Math.max(0, at[1] - 3.5 * sigma);
          y < Math.min(shape.height(), at[1] + 3.5 * sigma);
          y++) {
        for (int x = (int) Math.max(0, at[0] - 3.5 * sigma);
            x < Math.min(shape.width(), at[0] + 3.5 * sigma);
            x++) {
          double squares =
              (Math.pow(x - at[0], 2) + Math.pow(y - at[1], 2)) / (sigma * sigma)
                  + Math.pow((z * zStep - at[2]) / axial, 2);
          canvas.set(x, y, z, (float) (canvas.get(x, y, z) + peak * Math.exp(-squares / 2)));
        }
      }
    }
  }

  private static void fibre(Volume canvas, double zStep, Random random) {
    double[] at = place(canvas.shape(), zStep, random);
    double heading = 2 * Math.PI * random.nextDouble();
    double climb = canvas.shape().depth() > 1 ? 0.4 * random.nextGaussian() : 0;
    double brightness = 0.3 + random.nextDouble();
    for (int step = 0; step < 200; step++) {
      spot(canvas, at, zStep, 0.8, brightness);
      heading += 0.04 * random.nextGaussian();
      at[0] += 0.6 * Math.cos(heading);
      at[1] += 0.6 * Math.sin(heading);
      at[2] += 0.6 * climb;
    }
  }

  /** The walls of Voronoi cells, with a dim and grainy inside. */
  private static Volume tissue(Shape shape, double zStep, int cells, Random random) {
    List<double[]> seeds = Stream.generate(() -> place(shape, zStep, random)).limit(cells).toList();
    Volume grain = Field.random(Space.of(shape), random.nextLong()).component(0);
    return Volume.of(
        shape,
        (x, y, z) -> {
          double nearest = Double.POSITIVE_INFINITY;
          double second = nearest;
          double tone = 0;
          for (double[] seed : seeds) {
            double distance =
                Math.pow(x - seed[0], 2)
                    + Math.pow(y - seed[1], 2)
                    + Math.pow(z * zStep - seed[2], 2);
            second = Math.min(second, Math.max(nearest, distance));
            tone = distance < nearest ? seed[0] % 1 : tone;
            nearest = Math.min(nearest, distance);
          }
          double wall = Math.exp(-Math.pow(Math.sqrt(second) - Math.sqrt(nearest), 2) / 6);
          return (wall + 0.1 + 0.25 * tone) * Math.exp(0.12 * grain.get(x, y, z));
        });
  }

  /**
   * Dead leaves: shaded discs of many sizes that cover each other, as objects in a photograph do.
   */
  private static Volume leaves(Shape shape, Random random) {
    List<double[]> discs =
        Stream.generate(
                () ->
                    new double[] {
                      random.nextDouble() * shape.width(),
                      random.nextDouble() * shape.height(),
                      Math.min(70, 4 / Math.sqrt(random.nextDouble())),
                      0.1 + 0.8 * random.nextDouble(),
                      0.15 * random.nextGaussian()
                    })
            .limit(shape.voxels() / 150)
            .toList();
    return Volume.of(
        shape,
        (x, y, z) -> {
          double value = 0.3 + 0.4 * y / shape.height();
          for (double[] disc : discs) {
            double cover =
                Math.min(
                    1,
                    disc[2]
                        - Math.sqrt((x - disc[0]) * (x - disc[0]) + (y - disc[1]) * (y - disc[1])));
            value +=
                cover > 0 ? cover * (disc[3] * (1 + disc[4] * (x - disc[0]) / disc[2]) - value) : 0;
          }
          return Math.max(0, value);
        });
  }
}
