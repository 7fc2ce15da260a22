package org.resolvent.operator;

import java.util.ArrayList;
import java.util.List;

/** One summand of a {@link Stencil}: a factor times a component of x at an offset. */
public record Tap(int input, int dx, int dy, int dz, double factor) {
  /** The voxel itself, in a component of x. */
  public static List<Tap> identity(int input) {
    return List.of(new Tap(input, 0, 0, 0, 1));
  }

  /** The taps multiplied by a number. */
  public static List<Tap> scaled(List<Tap> taps, double factor) {
    return taps.stream().map(tap -> tap.moved(0, 0, factor)).toList();
  }

  /** The taps followed by the forward difference d along an axis: (d u)_j = u_(j+1) − u_j. */
  public static List<Tap> difference(List<Tap> taps, int axis) {
    return sum(scaled(taps, -1), taps.stream().map(tap -> tap.moved(axis, 1, 1)).toList());
  }

  /** The taps followed by dᵀ along an axis: (dᵀ u)_j = u_(j−1) − u_j. */
  public static List<Tap> transposedDifference(List<Tap> taps, int axis) {
    return sum(scaled(taps, -1), taps.stream().map(tap -> tap.moved(axis, -1, 1)).toList());
  }

  /** The sum of two lists, with taps on the same voxel merged. */
  public static List<Tap> sum(List<Tap> first, List<Tap> second) {
    List<Tap> merged = new ArrayList<>(first);
    for (Tap tap : second) {
      int at = 0;
      while (at < merged.size() && !merged.get(at).readsSameVoxel(tap)) {
        at++;
      }
      if (at == merged.size()) {
        merged.add(tap);
      } else {
        merged.set(
            at, new Tap(tap.input, tap.dx, tap.dy, tap.dz, tap.factor + merged.get(at).factor));
      }
    }
    return List.copyOf(merged);
  }

  /** The offset along axis 0 (x), 1 (y) or 2 (z). */
  public int offset(int axis) {
    return axis == 0 ? dx : axis == 1 ? dy : dz;
  }

  boolean readsSameVoxel(Tap other) {
    return input == other.input && dx == other.dx && dy == other.dy && dz == other.dz;
  }

  private Tap moved(int axis, int by, double times) {
    return new Tap(
        input,
        dx + (axis == 0 ? by : 0),
        dy + (axis == 1 ? by : 0),
        dz + (axis == 2 ? by : 0),
        factor * times);
  }
}
