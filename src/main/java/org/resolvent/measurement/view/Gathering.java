package org.resolvent.measurement.view;

import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.operator.Nudge;

/**
 * Brings a displaced channel onto a window of the reference without interpolating it. Each voxel
 * takes the nearest measured one, and the forward model takes the part of a voxel that is left.
 */
public final class Gathering {
  private static final int NOWHERE = -1;

  private final Displacement displacement;
  private final Window window;
  private final Shape frame;

  /** For a window of a frame. */
  public Gathering(Displacement displacement, Window window, Shape frame) {
    this.displacement = displacement;
    this.window = window;
    this.frame = frame;
  }

  /** At a pixel of the window. */
  private double moved(int axis, int x, int y) {
    return displacement.along(
        axis,
        window.x() + x - (frame.width() - 1) / 2.0,
        window.y() + y - (frame.height() - 1) / 2.0);
  }

  /** The part of the frame that holds the window's measurements. */
  public Window source() {
    int[] first = new int[3];
    int[] size = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      int along = axis;
      double[] moves =
          IntStream.range(0, 4)
              .mapToDouble(
                  n ->
                      moved(along, n % 2 * window.shape().width(), n / 2 * window.shape().height()))
              .sorted()
              .toArray();
      int last = frame.size(axis) - 1;
      first[axis] = Math.max(0, Math.min(last, window.start(axis) + (int) Math.round(moves[0])));
      int end = Math.min(last, window.end(axis) - 1 + (int) Math.round(moves[3])) + 1;
      size[axis] = Math.max(1, end - first[axis]);
    }
    return new Window(first[0], first[1], first[2], Shape.of(axis -> size[axis]));
  }

  /** For each pixel of the window, its index in a plane of the source. None is used twice. */
  private int[] nearest() {
    Window source = source();
    int width = window.shape().width();
    int[] nearest = new int[width * window.shape().height()];
    BitSet used = new BitSet();
    for (int i = 0; i < nearest.length; i++) {
      int x =
          window.x() + i % width + (int) Math.round(moved(0, i % width, i / width)) - source.x();
      int y =
          window.y() + i / width + (int) Math.round(moved(1, i % width, i / width)) - source.y();
      int index = y * source.shape().width() + x;
      boolean inside =
          Math.min(x, y) >= 0 && x < source.shape().width() && y < source.shape().height();
      nearest[i] = inside && !used.get(index) ? index : NOWHERE;
      if (inside) {
        used.set(index);
      }
    }
    return nearest;
  }

  /** From a volume of the {@link #source}, or a plane of it, with a value for what it lacks. */
  public Volume gather(Volume values, float missing) {
    int[] nearest = nearest();
    Shape from = values.shape();
    Shape shape = window.shape();
    boolean plane = from.depth() < source().shape().depth();
    int planes = plane ? 0 : window.z() + (int) Math.round(displacement.z()) - source().z();
    return Volume.of(
        plane ? Shape.of(shape.width(), shape.height()) : shape,
        (x, y, z) -> {
          int index = nearest[y * shape.width() + x];
          return index == NOWHERE || z + planes < 0 || z + planes >= from.depth()
              ? missing
              : values.get(index % from.width(), index / from.width(), z + planes);
        });
  }

  /** From a view of the {@link #source}. What that lacks is unobserved. */
  public View gather(View view) {
    Volume mask = view.mask() == null ? new Volume(view.shape()).fill(1) : view.mask();
    Pool pool = view.pool();
    Volume shading = view.shading();
    return new View(
        gather(view.data(), (float) view.mean()),
        view.blur(),
        gather(mask, 0),
        shading == null ? null : gather(shading, 0),
        pool == null ? null : new Pool(gather(pool.frames(), 1), gather(pool.surplus(), 0)));
  }

  /** The size of the {@link #remainder}'s kernel, for which the grid needs padding. */
  public Shape kernel() {
    return Shape.of(axis -> frame.size(axis) > 1 ? 2 * Nudge.REACH + 1 : 1);
  }

  /** What takes H x on a volume to the gathered measurements, which lie in a window of that. */
  public Nudge remainder(Shape volume, Window observed) {
    int[] nearest = nearest();
    Shape plane = Shape.of(window.shape().width(), window.shape().height());
    IntFunction<Volume> offsets =
        axis ->
            Volume.of(
                plane,
                (x, y, z) ->
                    nearest[y * plane.width() + x] == NOWHERE
                        ? Double.NaN
                        : (double) Math.round(moved(axis, x, y)) - moved(axis, x, y));
    return new Nudge(
        volume,
        observed,
        offsets.apply(0),
        offsets.apply(1),
        Math.round(displacement.z()) - displacement.z(),
        Math.pow(displacement.magnification(), 2));
  }
}
