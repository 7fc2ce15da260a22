package org.resolvent.fft;

import org.resolvent.array.Shape;
import org.resolvent.core.Internal;

/** Lengths that the transforms handle fastest: those with no prime factor but 2, 3 and 5. */
@Internal
public final class FftSizes {
  private FftSizes() {}

  /** Whether a length has only the factors 2, 3 and 5. */
  public static boolean isSmooth(int length) {
    int rest = length;
    for (int factor = 2; factor <= 5; factor++) {
      while (rest > 1 && rest % factor == 0) {
        rest /= factor;
      }
    }
    return rest == 1;
  }

  /** The least smooth length of at least {@code length}. */
  public static int atLeast(int length) {
    int size = Math.max(1, length);
    while (!isSmooth(size)) {
      size = Math.incrementExact(size);
    }
    return size;
  }

  /** The least fast shape that holds a shape. Its height is even, or 1, for the real transform. */
  public static Shape atLeast(Shape shape) {
    int height = shape.height() == 1 ? 1 : 2 * atLeast((shape.height() + 1) / 2);
    return new Shape(atLeast(shape.width()), height, atLeast(shape.depth()));
  }
}
