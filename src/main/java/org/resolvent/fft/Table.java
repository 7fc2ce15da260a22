package org.resolvent.fft;

import java.util.Arrays;
import org.resolvent.array.Lanes;

/** Complex rows that lie next to each other in memory, and so are aligned alike. */
record Table(float[][] re, float[][] im) {
  static Table of(int rows, int lanes) {
    Table table = new Table(new float[rows][], new float[rows][]);
    for (int row = 0; row < rows; row++) {
      table.re[row] = Lanes.allocate(lanes);
      table.im[row] = Lanes.allocate(lanes);
    }
    return table;
  }

  void clear(int row, int lanes) {
    Arrays.fill(re[row], 0, lanes, 0);
    Arrays.fill(im[row], 0, lanes, 0);
  }
}
