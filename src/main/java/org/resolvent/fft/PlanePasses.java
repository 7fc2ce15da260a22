package org.resolvent.fft;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.resolvent.array.Parallel;
import org.resolvent.array.PerSeat;
import org.resolvent.array.Scratch;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;

/**
 * The 2-D part of {@link RealFft}: each plane of a window to and from its half spectrum.
 *
 * <p>Columns are transformed across rows, transposed once, and transformed across rows again. Small
 * planes are laid side by side and large ones cut into blocks, so that the loops run over about
 * {@link #LANES} lanes whatever the size. Planes and columns outside the window are skipped.
 */
final class PlanePasses {
  private static final int LANES = 640;

  /** Some neighbouring planes of a window, and a table for each block with a row for each x. */
  private final class Group {
    private final List<Table> transposed =
        Stream.generate(() -> new Table(grid.width(), planesPerGroup * frequencies.largest()))
            .limit(frequencies.count())
            .toList();
    private Window window = Window.whole(grid);
    private int first;
    private int planes;

    Group moveTo(Window within, int index) {
      window = within;
      first = index * planesPerGroup;
      planes = Math.min(planesPerGroup, within.shape().depth() - first);
      return this;
    }
  }

  /** One block of a group's columns or frequencies. */
  @FunctionalInterface
  private interface Pass {
    void run(Group group, int block, Scratch scratch);
  }

  private final Shape grid;
  private final int threads;
  private final RealRowFft alongY;
  private final RowFft alongX;
  private final int planesPerGroup;

  /** The threads that share a group: all of them if there are too few planes to go round. */
  private final int sharing;

  private final Blocks frequencies;
  private final int mostColumns;
  private final PerSeat<Table> columnTables;
  private final PerSeat<Group> groups = new PerSeat<>(Group::new);

  PlanePasses(Shape grid, int threads) {
    this.grid = grid;
    this.threads = threads;
    alongY = new RealRowFft(grid.height());
    alongX = RowFft.of(grid.width());
    planesPerGroup = Math.max(1, Math.min(LANES / grid.width(), grid.depth() / (2 * threads)));
    sharing = grid.depth() < threads ? threads : 1;
    frequencies = Blocks.of(grid.height() / 2 + 1, LANES, sharing);
    mostColumns = Blocks.of(grid.width(), LANES, sharing).largest();
    columnTables = new PerSeat<>(() -> new Table(alongY.tableRows(), planesPerGroup * mostColumns));
  }

  /** The number of threads that this plan suits. */
  int threads() {
    return threads;
  }

  void forward(Volume source, Window window, Spectrum target) {
    Blocks columns = columnsOf(window);
    schedule(
        window,
        columns.count(),
        (group, block, scratch) ->
            columnsForward(source, group, columns.start(block), columns.size(block), scratch),
        frequencies.count(),
        (group, block, scratch) -> rowsForward(group, block, target, scratch));
  }

  void backward(Spectrum source, Window window, Volume target) {
    Blocks columns = columnsOf(window);
    schedule(
        window,
        frequencies.count(),
        (group, block, scratch) -> rowsBackward(source, group, block, scratch),
        columns.count(),
        (group, block, scratch) ->
            columnsBackward(group, columns.start(block), columns.size(block), target, scratch));
  }

  private Blocks columnsOf(Window window) {
    int width = window.shape().width();
    return new Blocks(width, (width - 1) / mostColumns + 1);
  }

  private void schedule(Window window, int firstBlocks, Pass first, int secondBlocks, Pass second) {
    int count = (window.shape().depth() - 1) / planesPerGroup + 1;
    if (sharing == 1) {
      Parallel.forEach(
          count,
          (index, scratch) -> {
            Group group = groups.of(scratch).moveTo(window, index);
            runAlone(first, group, firstBlocks, scratch);
            runAlone(second, group, secondBlocks, scratch);
          });
      return;
    }
    for (int index = 0; index < count; index++) {
      Group group = groups.first().moveTo(window, index);
      Parallel.forEach(firstBlocks, (block, scratch) -> first.run(group, block, scratch));
      Parallel.forEach(secondBlocks, (block, scratch) -> second.run(group, block, scratch));
    }
  }

  private static void runAlone(Pass pass, Group group, int blocks, Scratch scratch) {
    long mark = scratch.mark();
    for (int block = 0; block < blocks; block++) {
      pass.run(group, block, scratch);
      scratch.release(mark);
    }
  }

  private void columnsForward(Volume source, Group group, int from, int count, Scratch scratch) {
    Window window = group.window;
    int lanes = group.planes * count;
    Table table = columnTables.of(scratch);
    for (int y = 0; y < grid.height(); y++) {
      if (y < window.y() || y >= window.end(1)) {
        Arrays.fill(alongY.sample(table.re(), table.im(), y), 0, lanes, 0);
      }
    }
    for (int plane = 0; plane < group.planes; plane++) {
      for (int y = window.y(); y < window.end(1); y++) {
        float[] row = alongY.sample(table.re(), table.im(), y);
        source.readRow(from, y - window.y(), group.first + plane, row, plane * count, count);
      }
    }
    alongY.forward(table.re(), table.im(), lanes, scratch);
    transpose(true, table, group, window.x() + from, count);
  }

  private void columnsBackward(Group group, int from, int count, Volume target, Scratch scratch) {
    Window window = group.window;
    Table table = columnTables.of(scratch);
    transpose(false, table, group, window.x() + from, count);
    alongY.backward(table.re(), table.im(), group.planes * count, scratch);
    for (int plane = 0; plane < group.planes; plane++) {
      for (int y = window.y(); y < window.end(1); y++) {
        float[] row = alongY.sample(table.re(), table.im(), y);
        target.writeRow(from, y - window.y(), group.first + plane, row, plane * count, count);
      }
    }
  }

  /** Between the spectra of {@code count} columns from x on, and the group's rows for them. */
  private void transpose(boolean forward, Table columns, Group group, int x, int count) {
    for (int block = 0; block < frequencies.count(); block++) {
      Table rows = group.transposed.get(block);
      int k = frequencies.start(block);
      int size = frequencies.size(block);
      for (int plane = 0; plane < group.planes; plane++) {
        if (forward) {
          Transposition.apply(
              columns.re(), k, plane * count, rows.re(), x, plane * size, size, count);
          Transposition.apply(
              columns.im(), k, plane * count, rows.im(), x, plane * size, size, count);
        } else {
          Transposition.apply(
              rows.re(), x, plane * size, columns.re(), k, plane * count, count, size);
          Transposition.apply(
              rows.im(), x, plane * size, columns.im(), k, plane * count, count, size);
        }
      }
    }
  }

  private void rowsForward(Group group, int block, Spectrum target, Scratch scratch) {
    Window window = group.window;
    Table table = group.transposed.get(block);
    int from = frequencies.start(block);
    int count = frequencies.size(block);
    for (int x = 0; x < grid.width(); x++) {
      if (x < window.x() || x >= window.end(0)) {
        table.clear(x, group.planes * count);
      }
    }
    alongX.forward(table.re(), table.im(), group.planes * count, scratch);
    for (int plane = 0; plane < group.planes; plane++) {
      int z = window.z() + group.first + plane;
      target.re().writeRows(from, z, table.re(), plane * count, count);
      target.im().writeRows(from, z, table.im(), plane * count, count);
    }
  }

  private void rowsBackward(Spectrum source, Group group, int block, Scratch scratch) {
    Table table = group.transposed.get(block);
    int from = frequencies.start(block);
    int count = frequencies.size(block);
    for (int plane = 0; plane < group.planes; plane++) {
      int z = group.window.z() + group.first + plane;
      source.re().readRows(from, z, table.re(), plane * count, count);
      source.im().readRows(from, z, table.im(), plane * count, count);
    }
    alongX.backward(table.re(), table.im(), group.planes * count, scratch);
  }
}
