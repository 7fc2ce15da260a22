package org.resolvent.motion;

import java.util.function.DoubleUnaryOperator;
import org.resolvent.array.Field;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.blocks.Coarse;

/**
 * What motion is measured on: a frame projected along z and binned, with even noise, and without
 * its broad shading. It is 0 where nothing is known.
 */
public final class Sketch {
  /**
   * The flow has a value for each block of so many binned pixels, and is smooth over two blocks.
   */
  static final int FLOW_BLOCK = 6;

  static final int BIN = 2;

  /** Binned pixels have noise of 1, which the filter (1 2 1) / 4 along both axes lowers to this. */
  static final float NOISE = 0.375f;

  private final int width;
  private final int height;
  private final float[] values;

  private Sketch(int width, int height, float[] values) {
    this.width = width;
    this.height = height;
    this.values = values;
  }

  /** Of a frame with NaN where it is unobserved. */
  public static Sketch of(Volume frame, DoubleUnaryOperator stabilised) {
    Shape fine = frame.shape();
    Shape shape = Shape.of((fine.width() + 1) / BIN, (fine.height() + 1) / BIN);
    Volume levels = new Volume(shape);
    Volume known = new Volume(shape);
    double full = Math.sqrt((double) BIN * BIN * fine.depth());
    Parallel.forEach(
        shape.height(),
        (y, scratch) -> {
          float[] sums = new float[shape.width()];
          float[] counts = new float[shape.width()];
          for (int z = 0; z < fine.depth(); z++) {
            for (int row = BIN * y; row < Math.min(fine.height(), BIN * y + BIN); row++) {
              float[] values = frame.rowArray(row, z);
              for (int x = 0, at = frame.rowOffset(row); x < fine.width(); x++, at++) {
                if (!Float.isNaN(values[at])) {
                  sums[x / BIN] += values[at];
                  counts[x / BIN]++;
                }
              }
            }
          }
          for (int x = 0; x < sums.length; x++) {
            sums[x] =
                counts[x] == 0 ? 0 : (float) (full * stabilised.applyAsDouble(sums[x] / counts[x]));
            counts[x] = Math.min(1, counts[x]);
          }
          levels.writeRow(0, y, 0, sums, 0, sums.length);
          known.writeRow(0, y, 0, counts, 0, counts.length);
        });
    Coarse wide = new Coarse(shape, Shape.of(FLOW_BLOCK, FLOW_BLOCK));
    Field shading =
        Field.of(wide.smoothSums(levels))
            .multiply(wide.smoothSums(known).replace(count -> 1 / Math.max(1e-3, count)));
    float[] detail =
        Field.of(levels)
            .add(-1, Field.of(wide.spread(shading.component(0))))
            .multiply(known)
            .component(0)
            .toArray();
    return new Sketch(
        shape.width(),
        shape.height(),
        smoothed(smoothed(detail, shape.width(), 1), detail.length, shape.width()));
  }

  /** The filter (1 2 1) / 4 with a stride, within runs of a length. */
  private static float[] smoothed(float[] from, int run, int stride) {
    float[] to = new float[from.length];
    for (int start = 0; start < from.length; start += run) {
      for (int i = start, end = start + run; i < end; i++) {
        to[i] =
            0.5f * from[i]
                + 0.25f
                    * (from[i - stride < start ? i : i - stride]
                        + from[i + stride < end ? i + stride : i]);
      }
    }
    return to;
  }

  int width() {
    return width;
  }

  int height() {
    return height;
  }

  /** Row by row, and not copied. */
  float[] values() {
    return values;
  }

  Shape shape() {
    return Shape.of(width, height);
  }

  /** The values at each pixel's place plus a displacement; NaN beyond the edge. */
  Sketch moved(float[] dx, float[] dy) {
    float[] moved = new float[values.length];
    for (int y = 0, i = 0; y < height; y++) {
      for (int x = 0; x < width; x++, i++) {
        moved[i] = at(x + dx[i], y + dy[i]);
      }
    }
    return new Sketch(width, height, moved);
  }

  private float at(float x, float y) {
    if (!(x >= 0 && y >= 0 && x < width - 1 && y < height - 1)) {
      return Float.NaN;
    }
    int i = ((int) y) * width + (int) x;
    float right = x - (int) x;
    float above = values[i] + right * (values[i + 1] - values[i]);
    float below = values[i + width] + right * (values[i + width + 1] - values[i + width]);
    return above + (y - (int) y) * (below - above);
  }

  /** With 0 for NaN. */
  Volume toVolume() {
    return Volume.of(
        shape(), (x, y, z) -> Float.isNaN(values[y * width + x]) ? 0 : values[y * width + x]);
  }
}
