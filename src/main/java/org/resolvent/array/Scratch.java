package org.resolvent.array;

import java.util.ArrayList;
import java.util.List;
import org.resolvent.core.Internal;

/**
 * One thread's reusable temporaries. What a task takes holds leftovers, and goes back when the task
 * ends, so a loop that has run once allocates no more arrays.
 */
@Internal
public final class Scratch {
  private static final int USUAL_CAPACITY = 1280;

  private final List<float[]> rows = new ArrayList<>();
  private final List<float[][]> tables = new ArrayList<>();
  private final List<Strip> strips = new ArrayList<>();
  private int stripsTaken;
  private int rowsTaken;
  private int tablesTaken;

  /** The place of this thread among those of the loop that it is in; 0 if it started the loop. */
  int seat;

  Scratch() {}

  /** A temporary of at least {@code n} floats. */
  public float[] row(int n) {
    if (rowsTaken == rows.size()) {
      rows.add(Lanes.allocate(Math.max(n, USUAL_CAPACITY)));
    } else if (rows.get(rowsTaken).length < n) {
      rows.set(rowsTaken, Lanes.allocate(n));
    }
    return rows.get(rowsTaken++);
  }

  /** A table whose first {@code count} entries are temporaries of at least {@code n} floats. */
  public float[][] rows(int count, int n) {
    float[][] table = table(count);
    for (int i = 0; i < count; i++) {
      table[i] = row(n);
    }
    return table;
  }

  /** A table with room for at least {@code count} rows. */
  public float[][] table(int count) {
    if (tablesTaken == tables.size()) {
      tables.add(new float[count][]);
    } else if (tables.get(tablesTaken).length < count) {
      tables.set(tablesTaken, new float[count][]);
    }
    return tables.get(tablesTaken++);
  }

  Strip strip(Shape shape, int index) {
    if (stripsTaken == strips.size()) {
      strips.add(new Strip(this));
    }
    return strips.get(stripsTaken++).moveTo(shape, index);
  }

  /** What is taken now, for {@link #release}. */
  public long mark() {
    return ((long) stripsTaken << 48) | ((long) tablesTaken << 32) | rowsTaken;
  }

  /** Gives back all that was taken since a {@link #mark}. */
  public void release(long mark) {
    rowsTaken = (int) mark;
    tablesTaken = (int) (mark >> 32) & 0xFFFF;
    stripsTaken = (int) (mark >> 48);
  }
}
