package org.resolvent.fft;

import java.util.Arrays;
import org.resolvent.array.Parallel;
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
  private static final int LANES = Integer.getInteger("lanes", 640);
  private static final int FEWEST_LANES = 96;

  /** Lanes {@code from} to {@code to} of each of some planes of the window. */
  @FunctionalInterface
  private interface Pass {
    void run(int firstPlane, int planes, int from, int to, Scratch scratch);
  }

  private final Shape grid;
  private final int frequencies;
  private final RealRowFft alongY;
  private final RowFft alongX;

  PlanePasses(Shape grid) {
    this.grid = grid;
    frequencies = grid.height() / 2 + 1;
    alongY = new RealRowFft(grid.height());
    alongX = RowFft.of(grid.width());
  }

  void forward(Volume source, Window window, Spectrum target) {
    schedule(
        window.shape(),
        window.shape().width(),
        (z, planes, from, to, scratch) ->
            columnsForward(source, window, target, z, planes, from, to, scratch),
        frequencies,
        (z, planes, from, to, scratch) -> rows(true, window, target, z, planes, from, to, scratch));
  }

  /** Destroys the source. */
  void backward(Spectrum source, Window window, Volume target) {
    schedule(
        window.shape(),
        frequencies,
        (z, planes, from, to, scratch) -> rows(false, window, source, z, planes, from, to, scratch),
        window.shape().width(),
        (z, planes, from, to, scratch) ->
            columnsBackward(source, window, target, z, planes, from, to, scratch));
  }

  private void schedule(Shape shape, int firstLanes, Pass first, int secondLanes, Pass second) {
    int depth = shape.depth();
    int threads = Parallel.threads();
    int group = Math.max(1, Math.min(LANES / shape.width(), (depth + threads - 1) / threads));
    int groups = (depth + group - 1) / group;
    if (groups >= threads) {
      // Both passes in one task, while the planes are still in cache.
      Parallel.forEach(
          groups,
          (index, scratch) -> {
            int z = index * group;
            runBlocks(first, z, Math.min(group, depth - z), firstLanes, scratch);
            runBlocks(second, z, Math.min(group, depth - z), secondLanes, scratch);
          });
    } else {
      shareBlocks(first, depth, firstLanes);
      shareBlocks(second, depth, secondLanes);
    }
  }

  private static void runBlocks(Pass pass, int z, int planes, int lanes, Scratch scratch) {
    int blocks = (lanes + LANES - 1) / LANES;
    long mark = scratch.mark();
    for (int block = 0; block < blocks; block++) {
      pass.run(z, planes, cut(lanes, block, blocks), cut(lanes, block + 1, blocks), scratch);
      scratch.release(mark);
    }
  }

  private static void shareBlocks(Pass pass, int depth, int lanes) {
    int threads = Parallel.threads();
    int even = ((lanes - 1) / (LANES * threads) + 1) * threads;
    int blocks = Math.max(1, Math.min(even, lanes / FEWEST_LANES));
    Parallel.forEach(
        depth * blocks,
        (index, scratch) -> {
          int block = index % blocks;
          pass.run(
              index / blocks, 1, cut(lanes, block, blocks), cut(lanes, block + 1, blocks), scratch);
        });
  }

  private static int cut(int lanes, int block, int blocks) {
    return (int) ((long) lanes * block / blocks);
  }

  private void columnsForward(
      Volume source,
      Window window,
      Spectrum target,
      int z,
      int planes,
      int from,
      int to,
      Scratch scratch) {
    int count = to - from;
    int lanes = planes * count;
    float[][] re = scratch.rows(alongY.tableRows(), lanes);
    float[][] im = scratch.rows(alongY.tableRows(), lanes);
    for (int y = 0; y < grid.height(); y++) {
      float[] row = alongY.sample(re, im, y);
      if (y < window.y() || y >= window.end(1)) {
        Arrays.fill(row, 0, lanes, 0);
      } else {
        gather(source, from, y - window.y(), z, planes, count, row);
      }
    }
    alongY.forward(re, im, lanes, scratch);
    for (int plane = 0; plane < planes; plane++) {
      int x = window.x() + from;
      Transposition.toRows(re, plane * count, count, target.re(), x, window.z() + z + plane);
      Transposition.toRows(im, plane * count, count, target.im(), x, window.z() + z + plane);
    }
  }

  private void columnsBackward(
      Spectrum source,
      Window window,
      Volume target,
      int z,
      int planes,
      int from,
      int to,
      Scratch scratch) {
    int count = to - from;
    int lanes = planes * count;
    float[][] re = scratch.rows(alongY.tableRows(), lanes);
    float[][] im = scratch.rows(alongY.tableRows(), lanes);
    for (int plane = 0; plane < planes; plane++) {
      int x = window.x() + from;
      Transposition.toColumns(re, plane * count, count, source.re(), x, window.z() + z + plane);
      Transposition.toColumns(im, plane * count, count, source.im(), x, window.z() + z + plane);
    }
    alongY.backward(re, im, lanes, scratch);
    for (int y = window.y(); y < window.end(1); y++) {
      scatter(target, from, y - window.y(), z, planes, count, alongY.sample(re, im, y));
    }
  }

  private void rows(
      boolean forward,
      Window window,
      Spectrum spectrum,
      int z,
      int planes,
      int from,
      int to,
      Scratch scratch) {
    int count = to - from;
    int lanes = planes * count;
    float[][] re = scratch.rows(grid.width(), lanes);
    float[][] im = scratch.rows(grid.width(), lanes);
    for (int x = 0; x < grid.width(); x++) {
      if (forward && (x < window.x() || x >= window.end(0))) {
        Arrays.fill(re[x], 0, lanes, 0);
        Arrays.fill(im[x], 0, lanes, 0);
      } else {
        gather(spectrum.re(), from, x, window.z() + z, planes, count, re[x]);
        gather(spectrum.im(), from, x, window.z() + z, planes, count, im[x]);
      }
    }
    if (forward) {
      alongX.forward(re, im, lanes, scratch);
    } else {
      alongX.backward(re, im, lanes, scratch);
    }
    int end = forward ? grid.width() : window.end(0);
    for (int x = forward ? 0 : window.x(); x < end; x++) {
      scatter(spectrum.re(), from, x, window.z() + z, planes, count, re[x]);
      scatter(spectrum.im(), from, x, window.z() + z, planes, count, im[x]);
    }
  }

  private static void gather(
      Volume volume, int x, int y, int z, int planes, int count, float[] row) {
    for (int plane = 0; plane < planes; plane++) {
      volume.readRow(x, y, z + plane, row, plane * count, count);
    }
  }

  private static void scatter(
      Volume volume, int x, int y, int z, int planes, int count, float[] row) {
    for (int plane = 0; plane < planes; plane++) {
      volume.writeRow(x, y, z + plane, row, plane * count, count);
    }
  }
}
