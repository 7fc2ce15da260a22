package org.resolvent.psf.preparation;

import static org.resolvent.psf.sampling.Lines.clamped;

import java.util.function.IntFunction;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.psf.optics.Support;
import org.resolvent.psf.sampling.Lines;

/**
 * Moves and rescales a volume without losing light. Along each axis the running sum is interpolated
 * by a monotone cubic and differenced at the new voxels' edges, so no value turns negative.
 */
public final class Resampling {
  /**
   * The new voxels along one axis, in units of the old ones.
   *
   * @param centre the old position of the new origin, index {@code size / 2}
   */
  public record Axis(int size, double centre, double step) {
    /** The smallest odd size that holds all of the old voxels. */
    public static Axis covering(int oldSize, double centre, double step) {
      double reach = Math.max(centre, oldSize - 1 - centre) + 0.5;
      return new Axis(2 * (int) Math.ceil(reach / step - 0.5 - 1e-6) + 1, centre, step);
    }

    public static Axis unchanged(int size) {
      int origin = size / 2;
      return new Axis(size, origin, 1);
    }
  }

  private Resampling() {}

  /** The volume on the voxels that the function gives for each axis. It may be the same object. */
  public static Volume apply(Volume volume, IntFunction<Axis> axes) {
    Support.requireRoom(Shape.of(axis -> axes.apply(axis).size()));
    Volume result = volume;
    for (int axis = 0; axis < 3; axis++) {
      if (!axes.apply(axis).equals(Axis.unchanged(volume.shape().size(axis)))) {
        Axis target = axes.apply(axis);
        result = Lines.map(result, axis, target.size(), (from, to) -> resample(from, target, to));
      }
    }
    return result;
  }

  private static void resample(double[] values, Axis target, double[] result) {
    double[] sums = new double[values.length + 1];
    for (int i = 0; i < values.length; i++) {
      sums[i + 1] = sums[i] + values[i];
    }
    int origin = target.size() / 2;
    double start = target.centre() + 0.5 - (origin + 0.5) * target.step();
    double before = sumUpTo(values, sums, start);
    for (int i = 0; i < result.length; i++) {
      double after = sumUpTo(values, sums, start + (i + 1) * target.step());
      result[i] = Math.max(0, after - before);
      before = after;
    }
  }

  /** The light below a position, where voxel i reaches from i to i + 1. */
  private static double sumUpTo(double[] values, double[] sums, double position) {
    if (position <= 0 || position >= values.length) {
      return position <= 0 ? 0 : sums[values.length];
    }
    int i = (int) position;
    double t = position - i;
    return sums[i]
        + values[i] * t * t * (3 - 2 * t)
        + t * (1 - t) * ((1 - t) * density(values, i) - t * density(values, i + 1));
  }

  /** The density at the lower edge of a voxel: fourth order, limited as by Fritsch and Carlson. */
  private static double density(double[] values, int i) {
    double left = clamped(values, i - 1);
    double right = clamped(values, i);
    double smooth = (7 * (left + right) - clamped(values, i - 2) - clamped(values, i + 1)) / 12;
    return Math.max(0, Math.min(smooth, 3 * Math.min(left, right)));
  }
}
