package org.resolvent.motion;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.resolvent.array.Field;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.blocks.Coarse;

/** Moves frames by Catmull-Rom interpolation. What comes from outside, or from NaN, is NaN. */
public final class Warp {
  /** The most planes by which the focus is followed. */
  private static final int MOST_AXIAL_SHIFT = 3;

  /** A smaller shift, in planes, would only blur. */
  private static final double LEAST_AXIAL_SHIFT = 0.1;

  /** The focus is compared in blocks of this side. */
  private static final int AXIAL_BLOCK = 4;

  private Warp() {}

  /** Each plane along a {@link Motion}'s flow. */
  public static Volume across(Volume frame, Field flow) {
    Shape shape = frame.shape();
    int side = Sketch.BIN * Sketch.FLOW_BLOCK;
    Coarse blocks = new Coarse(Shape.of(shape.width(), shape.height()), Shape.of(side, side));
    Volume dx = blocks.spread(flow.component(0));
    Volume dy = blocks.spread(flow.component(1));
    Volume moved = new Volume(shape);
    Parallel.forEach(
        shape.depth(),
        (z, scratch) -> {
          float[][] rows = new float[shape.height()][shape.width()];
          frame.readRows(0, z, rows, 0, shape.width());
          Parallel.forEach(
              shape.height(),
              (y, inner) -> {
                float[] out = moved.rowArray(y, z);
                float[] right = dx.rowArray(y, 0);
                float[] down = dy.rowArray(y, 0);
                for (int x = 0, to = moved.rowOffset(y), from = dx.rowOffset(y);
                    x < shape.width();
                    x++) {
                  out[to + x] =
                      at(rows, x + Sketch.BIN * right[from + x], y + Sketch.BIN * down[from + x]);
                }
              });
        });
    return moved;
  }

  private static float at(float[][] rows, float x, float y) {
    int lastX = rows[0].length - 1;
    int lastY = rows.length - 1;
    if (!(x >= -0.5f && y >= -0.5f && x <= lastX + 0.5f && y <= lastY + 0.5f)) {
      return Float.NaN;
    }
    int i = (int) (x + 1) - 1;
    int j = (int) (y + 1) - 1;
    if (i < 1 || j < 1 || i > lastX - 2 || j > lastY - 2) {
      return cubic(
          y - j,
          along(rows[Math.max(0, j - 1)], i, x - i),
          along(rows[Math.max(0, j)], i, x - i),
          along(rows[Math.min(lastY, j + 1)], i, x - i),
          along(rows[Math.min(lastY, j + 2)], i, x - i));
    }
    // The same inside, where the four rows share their weights.
    float t = x - i;
    float before = -0.5f * t * (1 - t) * (1 - t);
    float after = -0.5f * t * t * (1 - t);
    float right = t - 2 * after + before;
    float left = 1 - before - right - after;
    return cubic(
        y - j,
        weighted(rows[j - 1], i, before, left, right, after),
        weighted(rows[j], i, before, left, right, after),
        weighted(rows[j + 1], i, before, left, right, after),
        weighted(rows[j + 2], i, before, left, right, after));
  }

  private static float weighted(float[] row, int i, float a, float b, float c, float d) {
    return a * row[i - 1] + b * row[i] + (c * row[i + 1] + d * row[i + 2]);
  }

  private static float along(float[] row, int i, float t) {
    int last = row.length - 1;
    return cubic(
        t,
        row[Math.max(0, i - 1)],
        row[Math.max(0, i)],
        row[Math.min(last, i + 1)],
        row[Math.min(last, i + 2)]);
  }

  /** Between b and c. */
  private static float cubic(float t, float a, float b, float c, float d) {
    return b + 0.5f * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
  }

  /** A stack shifted along z to where it differs least from another. */
  public static Volume intoFocus(Volume frame, Volume own) {
    Shape shape = frame.shape();
    int most = Math.min(MOST_AXIAL_SHIFT, shape.depth() / 4);
    if (most == 0) {
      return frame;
    }
    Coarse blocks = new Coarse(shape, Shape.of(AXIAL_BLOCK, AXIAL_BLOCK));
    float[] a = blocks.sums(own).toArray();
    float[] b = blocks.sums(frame).toArray();
    int plane = a.length / shape.depth();
    double[] misfit = new double[2 * most + 1];
    Arrays.setAll(misfit, k -> misfit(a, b, (k - most) * plane));
    int best = most;
    for (int k = 1; k < 2 * most; k++) {
      best = misfit[k] < misfit[best] ? k : best;
    }
    double bend = misfit[best - 1] - 2 * misfit[best] + misfit[best + 1];
    double shift =
        best - most + Math.max(-1, Math.min(1, (misfit[best - 1] - misfit[best + 1]) / (2 * bend)));
    return bend > 0 && Math.abs(shift) > LEAST_AXIAL_SHIFT ? shifted(frame, shift) : frame;
  }

  /** 1 less the correlation of a[i] and b[i + offset]. */
  private static double misfit(float[] a, float[] b, int offset) {
    SimpleRegression line = new SimpleRegression();
    for (int i = Math.max(0, -offset); i < Math.min(a.length, a.length - offset); i++) {
      if (!Float.isNaN(a[i] + b[i + offset])) {
        line.addData(a[i], b[i + offset]);
      }
    }
    return 1 - line.getR();
  }

  private static Volume shifted(Volume frame, double shift) {
    int last = frame.shape().depth() - 1;
    int whole = (int) Math.floor(shift);
    IntUnaryOperator plane = z -> Math.max(0, Math.min(last, z + whole));
    return Volume.of(
        frame.shape(),
        (x, y, z) ->
            z + shift < -0.5 || z + shift > last + 0.5
                ? Double.NaN
                : cubic(
                    (float) (shift - whole),
                    frame.get(x, y, plane.applyAsInt(z - 1)),
                    frame.get(x, y, plane.applyAsInt(z)),
                    frame.get(x, y, plane.applyAsInt(z + 1)),
                    frame.get(x, y, plane.applyAsInt(z + 2))));
  }
}
