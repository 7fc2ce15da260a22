package org.resolvent.quality;

import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.operator.Convolution;
import org.resolvent.solver.Metric;

/**
 * A periodic world to draw in, with its random numbers. Lengths are in pixels.
 *
 * @param zStep the depth of a voxel
 * @param detail the deviation of the finest detail
 */
record Canvas(Shape shape, double zStep, double detail, Random random) {
  /** No detail is finer along z than this many planes. */
  private static final double AXIAL_DETAIL = 0.55;

  double between(double low, double high) {
    return random.nextDouble(low, high);
  }

  /** Even on a log scale. */
  double spread(double low, double high) {
    return Math.exp(between(Math.log(low), Math.log(high)));
  }

  double normal() {
    return random.nextGaussian();
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  Volume empty() {
    return new Volume(shape);
  }

  private boolean isStack() {
    return shape.depth() > 1;
  }

  /** How many objects lie so far apart; at least two. */
  int count(double spacing) {
    return 2
        + (int)
            ((double) shape.voxels()
                * (isStack() ? zStep / (1.5 * spacing) : 1)
                / (spacing * spacing));
  }

  double[] place() {
    return new double[] {
      between(0, shape.width()),
      between(0, shape.height()),
      isStack() ? between(0, shape.depth() * zStep) : 0
    };
  }

  double[] direction() {
    return unit(new double[] {normal(), normal(), isStack() ? 0.7 * normal() : 0});
  }

  static double[] unit(double[] v) {
    return moved(new double[3], 1 / Math.hypot(Math.hypot(v[0], v[1]), v[2]), v);
  }

  static double[] moved(double[] at, double length, double[] way) {
    return new double[] {at[0] + length * way[0], at[1] + length * way[1], at[2] + length * way[2]};
  }

  /**
   * Shares light among the voxels around a place, so that with {@link #finest} it is as wide
   * wherever it lies.
   */
  void deposit(Volume scene, double[] at, double light) {
    double[] place = {at[0], at[1], at[2] / zStep};
    for (int corner = 0; corner < 8; corner++) {
      double share = light;
      int[] index = new int[3];
      for (int axis = 0; axis < 3; axis++) {
        int whole = (int) Math.floor(place[axis]) + (corner >> axis & 1);
        share *= 1 - Math.abs(whole - place[axis]);
        index[axis] = Math.floorMod(whole, shape.size(axis));
      }
      scene.set(
          index[0], index[1], index[2], scene.get(index[0], index[1], index[2]) + (float) share);
    }
  }

  /** Changes each voxel in and near a random ellipsoid, given its value and how deep it lies. */
  void ellipsoid(Volume scene, double radius, DoubleBinaryOperator paint) {
    double[] centre = place();
    double[] axis = direction();
    double squeeze = between(0, 0.8);
    int reach = (int) radius + 3;
    int planes = isStack() ? Math.min(shape.depth() / 2, (int) (reach / zStep) + 1) : 0;
    for (int dz = -planes; dz < planes + (isStack() ? 0 : 1); dz++) {
      for (int dy = -reach; dy <= reach; dy++) {
        for (int dx = -reach; dx <= reach; dx++) {
          double x = dx - centre[0] % 1;
          double y = dy - centre[1] % 1;
          double z = dz * zStep;
          double along = x * axis[0] + y * axis[1] + z * axis[2];
          double depth = radius - Math.sqrt(x * x + y * y + z * z + squeeze * along * along);
          int atX = Math.floorMod((int) centre[0] + dx, shape.width());
          int atY = Math.floorMod((int) centre[1] + dy, shape.height());
          int atZ = Math.floorMod((int) (centre[2] / zStep) + dz, shape.depth());
          double thickness = Math.max(1, zStep * Math.abs(z) / (radius + 1));
          scene.set(
              atX,
              atY,
              atZ,
              (float) paint.applyAsDouble(scene.get(atX, atY, atZ), depth / thickness));
        }
      }
    }
  }

  /**
   * Gaussian noise of deviation 1 whose amplitude falls as a power of the frequency. Half of such
   * textures also have a least size of grain.
   */
  Volume texture(double power) {
    double knee = spread(0.08, 0.8);
    Field noise = Field.random(Space.of(shape), random.nextLong());
    filter(
        noise,
        (across, along) ->
            across + along == 0
                ? 0
                : Math.pow(knee * knee + across + along / (zStep * zStep), -power / 2));
    noise = random.nextBoolean() ? noise : Field.of(smooth(noise.component(0), between(0.8, 3)));
    return noise.scale(Math.sqrt((double) shape.voxels()) / noise.norm()).component(0);
  }

  /** Times a log-normal texture. */
  Volume mottled(Volume scene, double contrast) {
    Volume factors =
        texture(between(1.1, 2.2) + (isStack() ? 0.5 : 0))
            .replace(level -> Math.exp(contrast * level));
    return Field.of(scene).multiply(factors).component(0);
  }

  Volume smooth(Volume scene, double sigma) {
    return gaussian(scene, sigma, sigma / zStep);
  }

  /** With detail that is about as fine as pixels can hold, however small they are. */
  Canvas sharper() {
    return new Canvas(shape, zStep, between(0.45, 0.65), random);
  }

  /** Limited to the finest detail. */
  Volume finest(Volume scene) {
    return gaussian(scene, detail, Math.max(AXIAL_DETAIL, detail / zStep));
  }

  private Volume gaussian(Volume scene, double across, double along) {
    Volume[] result = {scene};
    for (int axis = 0; axis < 3; axis++) {
      double sigma = axis < 2 ? across : along;
      int reach = (int) Math.ceil(3 * sigma);
      int own = axis;
      Volume kernel =
          Volume.of(
              Shape.of(other -> other == own ? 2 * reach + 1 : 1),
              (x, y, z) -> Math.exp(-Math.pow((x + y + z - reach) / sigma, 2) / 2));
      result[0] =
          new Convolution(shape, kernel.affine(1 / kernel.sum(), 0))
              .apply(Field.of(result[0]))
              .component(0);
    }
    return result[0];
  }

  /** By a function of the squared frequencies across and along z. */
  private void filter(Field field, DoubleBinaryOperator gain) {
    Metric.fourier(shape, (x, y, z) -> 1e-20 + gain.applyAsDouble(square(x) + square(y), square(z)))
        .apply(field);
  }

  private static double square(double frequency) {
    return Math.pow(Math.min(frequency, 2 * Math.PI - frequency), 2);
  }
}
