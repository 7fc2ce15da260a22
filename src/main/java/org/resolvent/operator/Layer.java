package org.resolvent.operator;

import org.resolvent.array.Volume;

/**
 * The kernel that blurs the points of one plane.
 *
 * @param plane an index along z, which need not be whole
 */
public record Layer(double plane, Volume kernel) {
  /** The same kernel so many planes later. */
  public Layer movedBy(double planes) {
    return new Layer(plane + planes, kernel);
  }
}
