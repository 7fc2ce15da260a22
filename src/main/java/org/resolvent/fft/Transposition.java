package org.resolvent.fft;

import org.resolvent.array.Volume;

/**
 * Moves {@code count} columns of a table, from {@code lane} on, to or from the rows of a plane,
 * from {@code y} on. This is the one scalar step of a transform; four columns at a time share the
 * lookup of each table row.
 */
final class Transposition {
  private Transposition() {}

  static void toRows(float[][] table, int lane, int count, Volume volume, int y, int z) {
    int n = volume.shape().width();
    int done = 0;
    for (; done + 4 <= count; done += 4) {
      fourToRows(table, lane + done, volume, y + done, z, n);
    }
    for (; done < count; done++) {
      float[] row = volume.rowArray(y + done, z);
      int offset = volume.rowOffset(y + done);
      for (int i = 0; i < n; i++) {
        row[offset + i] = table[i][lane + done];
      }
    }
  }

  static void toColumns(float[][] table, int lane, int count, Volume volume, int y, int z) {
    int n = volume.shape().width();
    int done = 0;
    for (; done + 4 <= count; done += 4) {
      fourToColumns(table, lane + done, volume, y + done, z, n);
    }
    for (; done < count; done++) {
      float[] row = volume.rowArray(y + done, z);
      int offset = volume.rowOffset(y + done);
      for (int i = 0; i < n; i++) {
        table[i][lane + done] = row[offset + i];
      }
    }
  }

  private static void fourToRows(float[][] table, int lane, Volume volume, int y, int z, int n) {
    float[] a = volume.rowArray(y, z);
    float[] b = volume.rowArray(y + 1, z);
    float[] c = volume.rowArray(y + 2, z);
    float[] d = volume.rowArray(y + 3, z);
    int atA = volume.rowOffset(y);
    int atB = volume.rowOffset(y + 1);
    int atC = volume.rowOffset(y + 2);
    int atD = volume.rowOffset(y + 3);
    for (int i = 0; i < n; i++) {
      float[] row = table[i];
      d[atD + i] = row[lane + 3];
      a[atA + i] = row[lane];
      b[atB + i] = row[lane + 1];
      c[atC + i] = row[lane + 2];
    }
  }

  private static void fourToColumns(float[][] table, int lane, Volume volume, int y, int z, int n) {
    float[] a = volume.rowArray(y, z);
    float[] b = volume.rowArray(y + 1, z);
    float[] c = volume.rowArray(y + 2, z);
    float[] d = volume.rowArray(y + 3, z);
    int atA = volume.rowOffset(y);
    int atB = volume.rowOffset(y + 1);
    int atC = volume.rowOffset(y + 2);
    int atD = volume.rowOffset(y + 3);
    for (int i = 0; i < n; i++) {
      float[] row = table[i];
      row[lane + 3] = d[atD + i];
      row[lane] = a[atA + i];
      row[lane + 1] = b[atB + i];
      row[lane + 2] = c[atC + i];
    }
  }
}
