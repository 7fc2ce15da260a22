package org.resolvent.fft;

import java.util.Arrays;
import org.resolvent.array.Lanes;
import org.resolvent.core.Internal;

/** Complex rows that lie next to each other in memory, and so are aligned alike. */
@Internal
public final class Table {
  private final float[][] re;
  private final float[][] im;

  public Table(int rows, int lanes) {
    re = new float[rows][];
    im = new float[rows][];
    for (int row = 0; row < rows; row++) {
      re[row] = Lanes.allocate(lanes);
      im[row] = Lanes.allocate(lanes);
    }
  }

  public float[][] re() {
    return re;
  }

  public float[][] im() {
    return im;
  }

  public void clear(int row, int lanes) {
    Arrays.fill(re[row], 0, lanes, 0);
    Arrays.fill(im[row], 0, lanes, 0);
  }
}
