package org.resolvent.psf.beads;

import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.psf.sampling.Lines;
import org.resolvent.psf.sampling.Voxels;

/**
 * Takes the noise out of an average bead and keeps its haze, which is far below the noise in each
 * voxel. What stands out stays as it is; the rest is averaged around the axis, in ever wider rings.
 */
final class FaintLight {
  /** In deviations of the noise: for 3×3 means, which are many, and for rings. */
  private static final double STANDS_OUT = 4.5;

  private static final double RING_STANDS_OUT = 3;

  /** The widest rings take what is left. */
  private static final double LAST_STANDS_OUT = 1;

  /** A ring's width in pixels. It also takes in a plane to each side for every four. */
  private static final int[] WIDTHS = {1, 2, 4, 8, 16};

  private final Volume rest;
  private final Volume open;
  private final Volume clean;
  private final double noise;

  private FaintLight(Volume bead, Volume owned, double noise) {
    this.noise = noise;
    rest = bead.copy();
    open = owned.copy().replace(weight -> weight > 0 ? 1 : 0);
    clean = new Volume(bead.shape());
  }

  /** Of a bead at the origin, with noise of one deviation wherever {@code owned} is above 0. */
  static Volume of(Volume bead, Volume owned, double noise) {
    if (noise == 0) {
      return bead.copy().replace(value -> Math.max(0, value));
    }
    FaintLight light = new FaintLight(bead, owned, noise);
    light.takeBright();
    IntStream.of(WIDTHS).forEach(light::takeRings);
    return light.clean;
  }

  /** A voxel counts if its surroundings stand out, as those of a spike of the noise do not. */
  private void takeBright() {
    Volume counts = Lines.squareSums(open, 1);
    Voxels.forEach(
        Lines.squareSums(rest, 1),
        (x, y, z, sum) -> {
          if (sum > STANDS_OUT * noise * Math.sqrt(counts.get(x, y, z))) {
            take(x, y, z, rest.get(x, y, z), 1, 0);
          }
        });
  }

  private void takeRings(int width) {
    Shape shape = rest.shape();
    Voxels.Index origin = Voxels.Index.origin(shape);
    IntBinaryOperator ring = (x, y) -> (int) (Math.hypot(x - origin.x(), y - origin.y()) / width);
    double[][] sums = new double[shape.depth()][ring.applyAsInt(0, 0) + 1];
    double[][] counts = new double[shape.depth()][sums[0].length];
    Voxels.forEach(
        rest,
        (x, y, z, value) -> {
          int at = ring.applyAsInt(x, y);
          for (int near = Math.max(0, z - width / 4);
              near <= Math.min(shape.depth() - 1, z + width / 4);
              near++) {
            sums[near][at] += value;
            counts[near][at] += open.get(x, y, z);
          }
        });
    Voxels.forEach(
        rest,
        (x, y, z, value) -> {
          int at = ring.applyAsInt(x, y);
          take(
              x,
              y,
              z,
              sums[z][at],
              counts[z][at],
              width < WIDTHS[WIDTHS.length - 1] ? RING_STANDS_OUT : LAST_STANDS_OUT);
        });
  }

  private void take(int x, int y, int z, double sum, double count, double deviations) {
    if (open.get(x, y, z) > 0 && sum > deviations * noise * Math.sqrt(count)) {
      clean.set(x, y, z, (float) (sum / count));
      rest.set(x, y, z, 0);
      open.set(x, y, z, 0);
    }
  }
}
