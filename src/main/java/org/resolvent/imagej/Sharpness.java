package org.resolvent.imagej;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.io.ImageSource;
import org.resolvent.job.request.Position;

/**
 * Finds where an image is in focus: by the squared differences of neighbouring blocks, in which
 * noise averages out.
 */
public final class Sharpness {
  private static final int BLOCK = 3;

  /** Limits on what is read, so that a large virtual stack answers at once. */
  private static final int MOST_PLANES = 48;

  private static final int MOST_PIXELS = 768;

  private Sharpness() {}

  /** The sharpest plane of a part. */
  public static int plane(ImageSource image, Position position, Window part) {
    Shape shape = part.shape();
    Window middle =
        Window.centred(
            Shape.of(axis -> axis < 2 ? Math.min(MOST_PIXELS, shape.size(axis)) : 1), shape);
    int step = 1 + (shape.depth() - 1) / MOST_PLANES;
    return sharpest(
            image,
            position,
            IntStream.iterate(part.z() + step / 2, z -> z < part.end(2), z -> z + step)
                .mapToObj(
                    z ->
                        new Window(part.x() + middle.x(), part.y() + middle.y(), z, middle.shape()))
                .toList())
        .z();
  }

  /** The first of the sharpest of some rectangles. */
  public static Window sharpest(ImageSource image, Position position, List<Window> areas) {
    List<Double> scores = areas.stream().map(area -> score(image, position, area)).toList();
    return areas.get(scores.indexOf(Collections.max(scores)));
  }

  private static double score(ImageSource image, Position position, Window area) {
    int width = area.shape().width();
    float[] values = new float[(int) area.shape().voxels()];
    image.read(position.channel(), position.frame(), area, values);
    int columns = width / BLOCK;
    int rows = area.shape().height() / BLOCK;
    double[] blocks = new double[columns * rows];
    for (int y = 0; y < rows * BLOCK; y++) {
      for (int x = 0; x < columns * BLOCK; x++) {
        blocks[y / BLOCK * columns + x / BLOCK] += values[y * width + x];
      }
    }
    return IntStream.range(columns, blocks.length)
        .filter(i -> i % columns > 0)
        .mapToDouble(
            i ->
                Math.pow(blocks[i] - blocks[i - 1], 2)
                    + Math.pow(blocks[i] - blocks[i - columns], 2))
        .filter(Double::isFinite)
        .sum();
  }
}
