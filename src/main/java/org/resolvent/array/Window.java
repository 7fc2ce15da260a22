package org.resolvent.array;

import org.resolvent.core.BadInputException;

/** A box of voxels: its first corner and its size. */
public record Window(int x, int y, int z, Shape shape) {
  /** All of a volume. */
  public static Window whole(Shape shape) {
    return new Window(0, 0, 0, shape);
  }

  /** A box in the middle of a volume. */
  public static Window centred(Shape inner, Shape outer) {
    return new Window(
        (outer.width() - inner.width()) / 2,
        (outer.height() - inner.height()) / 2,
        (outer.depth() - inner.depth()) / 2,
        inner);
  }

  /** The first index along axis 0 (x), 1 (y) or 2 (z). */
  public int start(int axis) {
    return switch (axis) {
      case 0 -> x;
      case 1 -> y;
      case 2 -> z;
      default -> throw new IndexOutOfBoundsException(axis);
    };
  }

  /** One past the last index along an axis. */
  public int end(int axis) {
    return start(axis) + shape.size(axis);
  }

  /** The same box, counted from another's first corner. */
  public Window within(Window outer) {
    return new Window(x - outer.x, y - outer.y, z - outer.z, shape);
  }

  /** The part in the middle that is no larger than a shape. */
  public Window middle(Shape most) {
    Window part = centred(Shape.of(axis -> Math.min(shape.size(axis), most.size(axis))), shape);
    return new Window(x + part.x, y + part.y, z + part.z, part.shape);
  }

  /** Refuses a box that reaches outside a volume. */
  public void requireInside(Shape outer) {
    for (int axis = 0; axis < 3; axis++) {
      if (start(axis) < 0 || end(axis) > outer.size(axis)) {
        throw new BadInputException(
            "A "
                + shape
                + " window at ("
                + x
                + ", "
                + y
                + ", "
                + z
                + ") does not fit in "
                + outer
                + ".");
      }
    }
  }
}
