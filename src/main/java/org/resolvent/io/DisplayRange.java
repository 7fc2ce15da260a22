package org.resolvent.io;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;

/** The values that a channel shows as its darkest and its brightest colour. */
public record DisplayRange(double low, double high) {
  private static final int SAMPLED_PLANES = 32;
  private static final int SAMPLED_ROWS = 256;

  /** For each channel, the range of the finite values in evenly spread rows. */
  public static List<DisplayRange> of(ImageSource image) {
    List<DisplayRange> ranges = new ArrayList<>();
    for (int channel = 0; channel < image.layout().channels(); channel++) {
      ranges.add(of(image, channel));
    }
    return ranges;
  }

  private static DisplayRange of(ImageSource image, int channel) {
    Shape shape = image.layout().shape();
    int planes = shape.depth() * image.layout().frames();
    float[] row = new float[shape.width()];
    DisplayRange range = EMPTY;
    for (int plane = 0; plane < planes; plane += 1 + (planes - 1) / SAMPLED_PLANES) {
      for (int y = 0; y < shape.height(); y += 1 + (shape.height() - 1) / SAMPLED_ROWS) {
        Window area = new Window(0, y, plane % shape.depth(), Shape.of(row.length, 1));
        image.read(channel, plane / shape.depth(), area, row);
        range = range.including(row, row.length);
      }
    }
    return range.usable();
  }

  public static final DisplayRange EMPTY = new DisplayRange(Float.MAX_VALUE, -Float.MAX_VALUE);

  public DisplayRange including(float[] values, int count) {
    float least = (float) low;
    float most = (float) high;
    for (int i = 0; i < count; i++) {
      float value = values[i];
      if (value < least && value >= -Float.MAX_VALUE) {
        least = value;
      }
      if (value > most && value <= Float.MAX_VALUE) {
        most = value;
      }
    }
    return new DisplayRange(least, most);
  }

  /** The range that covers both. */
  public DisplayRange and(DisplayRange other) {
    return new DisplayRange(Math.min(low, other.low), Math.max(high, other.high));
  }

  /** This, or a range of some width if it has none. */
  public DisplayRange usable() {
    if (low > high) {
      return new DisplayRange(0, 1);
    }
    return low < high ? this : new DisplayRange(low, low + Math.max(1, Math.abs(low)));
  }

  /** One in which neither noise is stretched nor a few bright points leave all else dark. */
  public static DisplayRange robust(Volume voxels) {
    float[] all = voxels.toArray();
    double[] sorted =
        IntStream.iterate(0, i -> i < all.length, i -> i + 1 + all.length / 100_003)
            .mapToDouble(i -> all[i])
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return (sorted.length == 0
            ? EMPTY
            : new DisplayRange(
                sorted[(int) (0.01 * sorted.length)], sorted[(int) (0.9995 * sorted.length)]))
        .usable();
  }
}
