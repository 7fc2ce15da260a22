package org.resolvent.fft;

/**
 * The one scalar step of a transform. Four target rows at a time share the lookup of each source
 * row.
 */
final class Transposition {
  private Transposition() {}

  /**
   * {@code to[toRow + j][toLane + i] = from[fromRow + i][fromLane + j]} for i below {@code rows}
   * and j below {@code lanes}.
   */
  static void apply(
      float[][] from,
      int fromRow,
      int fromLane,
      float[][] to,
      int toRow,
      int toLane,
      int rows,
      int lanes) {
    int j = 0;
    for (; j + 4 <= lanes; j += 4) {
      four(from, fromRow, fromLane + j, to, toRow + j, toLane, rows);
    }
    for (; j < lanes; j++) {
      float[] target = to[toRow + j];
      for (int i = 0; i < rows; i++) {
        target[toLane + i] = from[fromRow + i][fromLane + j];
      }
    }
  }

  private static void four(
      float[][] from, int fromRow, int lane, float[][] to, int toRow, int at, int rows) {
    float[] a = to[toRow];
    float[] b = to[toRow + 1];
    float[] c = to[toRow + 2];
    float[] d = to[toRow + 3];
    for (int i = 0; i < rows; i++) {
      float[] row = from[fromRow + i];
      // The last one first, so that one range check covers the four.
      d[at + i] = row[lane + 3];
      a[at + i] = row[lane];
      b[at + i] = row[lane + 1];
      c[at + i] = row[lane + 2];
    }
  }
}
