package org.resolvent.image;

import org.resolvent.core.Internal;

/** An image that hands over whole rows faster than its cursor does single voxels. */
@Internal
public interface RowSource {
  /** Reads so many rows of a plane, from one on, into the start of an array. */
  void readRows(int row, int rows, int plane, float[] target);
}
