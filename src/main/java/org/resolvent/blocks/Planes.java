package org.resolvent.blocks;

import org.jspecify.annotations.Nullable;
import org.resolvent.array.Lanes;
import org.resolvent.array.Parallel;
import org.resolvent.array.Volume;

/** Arithmetic between a stack and one plane. */
public final class Planes {
  private Planes() {}

  /**
   * Adds a multiple of a plane, if there is one, to each plane of a stack, and returns the stack.
   */
  public static Volume add(Volume stack, double factor, @Nullable Volume plane) {
    if (plane != null) {
      Parallel.forEachStrip(
          stack.shape(),
          strip ->
              Lanes.combine(
                  strip.of(stack),
                  strip.of(stack),
                  1,
                  plane.rowArray(strip.firstRow(), 0),
                  (float) factor,
                  strip.length()));
    }
    return stack;
  }
}
