package org.resolvent.imagej;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.io.DisplayRange;
import org.resolvent.io.ImageSource;

/** A display range in which a few restored points do not leave everything else dark. */
final class Contrast {
  private static final int SAMPLED_ROWS = 512;
  private static final int SAMPLED_COLUMNS = 512;
  private static final double UNSATURATED = 0.998;

  /** A PSF is nearly all dark, and would turn white if the quantile alone decided. */
  private static final double LEAST_OF_RANGE = 0.25;

  private Contrast() {}

  static List<DisplayRange> of(ImageSource image) {
    List<DisplayRange> full = DisplayRange.of(image);
    return IntStream.range(0, full.size())
        .mapToObj(channel -> narrowed(full.get(channel), sample(image, channel)))
        .toList();
  }

  private static DisplayRange narrowed(DisplayRange full, double[] sorted) {
    double quantile =
        sorted.length == 0 ? full.high() : sorted[(int) (UNSATURATED * sorted.length)];
    double least = full.low() + LEAST_OF_RANGE * (full.high() - full.low());
    return new DisplayRange(full.low(), Math.max(least, quantile));
  }

  private static double[] sample(ImageSource image, int channel) {
    Shape shape = image.layout().shape();
    long rows = (long) shape.height() * shape.depth() * image.layout().frames();
    float[] values = new float[shape.width()];
    DoubleStream.Builder sample = DoubleStream.builder();
    long count = Math.min(rows, SAMPLED_ROWS);
    for (long i = 0; i < count; i++) {
      // Steps of the golden ratio spread evenly, and never keep to one row of every plane.
      long row = rows == count ? i : (long) (rows * ((double) i * 0.6180339887 % 1));
      int plane = (int) (row / shape.height());
      Window line =
          new Window(
              0, (int) (row % shape.height()), plane % shape.depth(), Shape.of(shape.width(), 1));
      image.read(channel, plane / shape.depth(), line, values);
      for (int x = 0; x < values.length; x += 1 + values.length / SAMPLED_COLUMNS) {
        sample.add(values[x]);
      }
    }
    return sample.build().filter(Double::isFinite).sorted().toArray();
  }
}
