package org.resolvent.tile;

import org.resolvent.array.Window;

/**
 * Fades a tile into those before it. Across each seam the weights are linear ramps that add up to
 * 1. The result is kept as a running weighted mean, so where tiles agree it is exact.
 */
public final class Blend {
  private final Window kept;

  /** Per axis and position: the weight of this tile, and of the one before it. */
  private final float[][] own = new float[3][];

  private final float[][] before = new float[3][];
  private final boolean first;

  /** The blend of a tile, for tiles that arrive in the order of their numbers. */
  public Blend(Tiling tiling, int index) {
    kept = tiling.tile(index).kept();
    first = index == 0;
    for (int axis = 0; axis < 3; axis++) {
      int size = kept.shape().size(axis);
      int place = tiling.place(index, axis);
      float ramp = 2f * tiling.rim(axis);
      own[axis] = new float[size];
      before[axis] = new float[size];
      for (int i = 0; i < size; i++) {
        float rising = place == 0 ? 1 : Math.min(1, (i + 0.5f) / ramp);
        float falling = place + 1 == tiling.count(axis) ? 1 : Math.min(1, (size - i - 0.5f) / ramp);
        own[axis][i] = rising * falling;
        before[axis][i] = 1 - rising;
      }
    }
  }

  /** Whether there are earlier tiles to blend with. */
  public boolean isNeeded() {
    return !first;
  }

  /** Replaces the tile's values in a band of whole kept rows by their mix with the earlier ones. */
  public void apply(Window band, float[] earlier, float[] values) {
    int width = band.shape().width();
    int z = band.z() - kept.z();
    int left = band.x() - kept.x();
    for (int row = 0; row < band.shape().height(); row++) {
      int y = band.y() - kept.y() + row;
      float across = own[2][z] * own[1][y];
      float done = before[2][z] + own[2][z] * before[1][y];
      for (int x = 0; x < width; x++) {
        float past = done + across * before[0][left + x];
        if (past > 0) {
          int i = row * width + x;
          float weight = across * own[0][left + x];
          float mix = earlier[i] + weight / (past + weight) * (values[i] - earlier[i]);
          values[i] =
              Math.max(
                  Math.min(earlier[i], values[i]), Math.min(Math.max(earlier[i], values[i]), mix));
        }
      }
    }
  }
}
