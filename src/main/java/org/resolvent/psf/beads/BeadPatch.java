package org.resolvent.psf.beads;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.psf.Widths;
import org.resolvent.psf.sampling.Lanczos;
import org.resolvent.psf.sampling.Lines;
import org.resolvent.psf.sampling.Sample;
import org.resolvent.psf.sampling.Voxels;

/** One bead of a stack: its territory, its background and its position to a fraction of a voxel. */
public final class BeadPatch {
  private static final int CENTROID_STEPS = 20;
  private static final double OUTSKIRTS = 0.3;
  private static final double SIGMA_PER_WIDTH = 0.35;

  private final BeadStack stack;
  private final Volume image;
  private final Voxels.Index at;
  private final Shape size;
  private final List<Voxels.Index> neighbours;
  private final Sample background;
  private final double[] shift = new double[3];

  /** The part of the stack, of an odd size, around a spot. */
  public BeadPatch(BeadStack stack, Spot spot, Shape size) {
    this.stack = stack;
    this.size = size;
    image = stack.image();
    at = spot.at();
    double reach = Math.hypot(size.width(), size.height());
    neighbours =
        stack.spots().stream()
            .filter(other -> !other.equals(spot) && other.distance(spot) < reach)
            .map(other -> new Voxels.Index(other.at().x() - at.x(), other.at().y() - at.y(), 0))
            .toList();
    background = outskirts();
    locate(stack.typical());
  }

  public double position(int axis) {
    return at.along(axis) + shift[axis];
  }

  public double background() {
    return stack.level(at.z()) + background.level();
  }

  double noise() {
    return background.spread();
  }

  /**
   * Whether the pixel at this offset is in the image, and nearer to this bead than to any other.
   */
  boolean owns(int dx, int dy) {
    Shape shape = image.shape();
    for (Voxels.Index other : neighbours) {
      if (2 * (dx * other.x() + dy * other.y()) > other.x() * other.x() + other.y() * other.y()) {
        return false;
      }
    }
    return at.x() + dx >= 0
        && at.y() + dy >= 0
        && at.x() + dx < shape.width()
        && at.y() + dy < shape.height();
  }

  /** Whether the stack has the plane at this offset. */
  boolean hasPlane(int dz) {
    return at.z() + dz >= 0 && at.z() + dz < image.shape().depth();
  }

  /** The farthest of its pixels, next to the focus: there the bead's own light is weakest. */
  private Sample outskirts() {
    Voxels.Index half = Voxels.Index.origin(size);
    List<Voxels.Index> pixels = new ArrayList<>();
    for (int dy = -half.y(); dy <= half.y(); dy++) {
      for (int dx = -half.x(); dx <= half.x(); dx++) {
        if (owns(dx, dy)) {
          pixels.add(new Voxels.Index(dx, dy, 0));
        }
      }
    }
    pixels.sort(Comparator.comparingInt(pixel -> -pixel.x() * pixel.x() - pixel.y() * pixel.y()));
    float[] values = new float[3 * (int) Math.ceil(OUTSKIRTS * pixels.size())];
    for (int i = 0; i < values.length; i++) {
      Voxels.Index pixel = pixels.get(i / 3);
      values[i] = around(pixel.x(), pixel.y(), i % 3 - 1);
    }
    return new Sample(values);
  }

  /** Moves a Gaussian window to the centroid under it, until it rests: a Gaussian fit's centre. */
  private void locate(Widths widths) {
    Widths sigma =
        Widths.byAxis(
            axis -> Double.isNaN(widths.along(axis)) ? 0 : SIGMA_PER_WIDTH * widths.along(axis));
    Shape box = Shape.of(axis -> 2 * (int) Math.ceil(4 * sigma.along(axis)) + 1);
    Voxels.Index half = Voxels.Index.origin(box);
    Volume core = cut(box);
    for (int step = 0; step < CENTROID_STEPS; step++) {
      double[][] window = {
        new double[box.width()], new double[box.height()], new double[box.depth()]
      };
      for (int axis = 0; axis < 3; axis++) {
        double centre = half.along(axis) + shift[axis];
        double scale = Math.max(sigma.along(axis), 0.5);
        Arrays.setAll(window[axis], i -> Math.exp(-Math.pow((i - centre) / scale, 2) / 2));
      }
      double[] sums = new double[4];
      Voxels.forEach(
          core,
          (x, y, z, value) -> {
            double weight = Math.max(0, value) * window[0][x] * window[1][y] * window[2][z];
            sums[0] += weight * (x - half.x());
            sums[1] += weight * (y - half.y());
            sums[2] += weight * (z - half.z());
            sums[3] += weight;
          });
      Arrays.setAll(shift, axis -> sums[3] > 0 ? sums[axis] / sums[3] : 0);
    }
  }

  /** The bead without its background, moved so that its centre is on the origin. */
  Volume aligned() {
    Volume patch = cut(size);
    for (int axis = 0; axis < 3; axis++) {
      Lanczos moved = new Lanczos(shift[axis]);
      patch =
          Lines.map(
              patch,
              axis,
              size.size(axis),
              (from, to) -> Arrays.setAll(to, i -> moved.at(from, i)));
    }
    return patch;
  }

  private Volume cut(Shape box) {
    Voxels.Index half = Voxels.Index.origin(box);
    double level = background.level();
    return Volume.of(box, (x, y, z) -> around(x - half.x(), y - half.y(), z - half.z()) - level);
  }

  /** A voxel near the bead, above the level of its plane. */
  private float around(int dx, int dy, int dz) {
    int z = at.z() + dz;
    return (float) (Voxels.clamped(image, at.x() + dx, at.y() + dy, z) - stack.level(z));
  }
}
