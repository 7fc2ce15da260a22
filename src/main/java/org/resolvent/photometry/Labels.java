package org.resolvent.photometry;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.core.BadInputException;
import org.resolvent.image.Volumes;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Layout;
import org.resolvent.psf.sampling.Numbers;

/** The regions of a label image. One plane serves all planes, and one frame all frames. */
public record Labels(ImageSource labels, Layout image) implements Regions {
  /** More values than this are no labels, but a picture. */
  private static final int MOST_REGIONS = 1_000_000;

  /** Refuses one of another size. */
  public Labels {
    Layout own = labels.layout();
    Shape shape = image.shape();
    if (own.shape().width() != shape.width()
        || own.shape().height() != shape.height()
        || (own.shape().depth() != 1 && own.shape().depth() != shape.depth())
        || (own.frames() != 1 && own.frames() != image.frames())
        || own.channels() != 1) {
      throw new BadInputException(
          "regions is "
              + own
              + ", but the image is "
              + image
              + ": give a label image of that size, with one channel.");
    }
  }

  @Override
  public List<Region> in(int frame) {
    Shape shape = labels.layout().shape();
    Map<Integer, int[]> bounds = new TreeMap<>();
    float[] row = new float[shape.width()];
    for (int line = 0; line < shape.height() * shape.depth(); line++) {
      Parallel.checkCancelled();
      int y = line % shape.height();
      int z = line / shape.height();
      labels.read(0, own(frame), new Window(0, y, z, Shape.of(row.length, 1)), row);
      for (int x = 0; x < row.length; x++) {
        if (row[x] != 0) {
          include(bounds.computeIfAbsent(number(row[x], bounds.size()), key -> empty()), x, y, z);
        }
      }
    }
    return bounds.entrySet().stream()
        .map(entry -> new Region(entry.getKey(), entry.getKey(), box(entry.getValue())))
        .toList();
  }

  private int own(int frame) {
    return Math.min(frame, labels.layout().frames() - 1);
  }

  private int number(float value, int known) {
    // From 2^24 on, a float no longer tells neighbouring labels apart.
    if (!(value > 0 && value < 1 << 24 && value == Math.rint(value)) || known > MOST_REGIONS) {
      throw new BadInputException(
          "regions has the value "
              + Numbers.brief(value)
              + ": give a label image, with 0 for the ground and a whole number below 16 million for each of up to a million regions.");
    }
    return (int) value;
  }

  private static int[] empty() {
    return new int[] {Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE, 0, 0, 0};
  }

  private static void include(int[] bounds, int... at) {
    for (int axis = 0; axis < 3; axis++) {
      bounds[axis] = Math.min(bounds[axis], at[axis]);
      bounds[3 + axis] = Math.max(bounds[3 + axis], at[axis] + 1);
    }
  }

  private Window box(int[] bounds) {
    boolean flat = labels.layout().shape().depth() == 1;
    return new Window(
        bounds[0],
        bounds[1],
        bounds[2],
        Shape.of(
            axis -> axis == 2 && flat ? image.shape().depth() : bounds[3 + axis] - bounds[axis]));
  }

  @Override
  public Volume marks(Region region, int frame, Window window) {
    boolean flat = labels.layout().shape().depth() == 1;
    Shape shape = window.shape();
    Window part =
        flat
            ? new Window(window.x(), window.y(), 0, Shape.of(shape.width(), shape.height()))
            : window;
    Volume numbers = Volumes.read(labels.volume(0, own(frame), part));
    return Volume.of(
        shape,
        (x, y, z) -> {
          float number = numbers.get(x, y, flat ? 0 : z);
          return number == 0 ? 0 : number == region.number() ? OWN : OTHER;
        });
  }
}
