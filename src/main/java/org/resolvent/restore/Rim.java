package org.resolvent.restore;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;

/**
 * Finds a dim frame around a view, as pixel reassignment or registration leaves it. It is no part
 * of the blurred scene, and fitting it would put a bright line beside it.
 */
final class Rim {
  private static final int WIDEST = 3;

  /** The lines further in that a rim is compared with. */
  private static final int INNER = 6;

  private static final int LEAST_SIZE = 32;

  private Rim() {}

  /** A mask that is 0 on the rim, if all four sides have one. */
  static Optional<Volume> without(View view, Levels levels) {
    Shape shape = view.shape();
    if (Math.min(shape.width(), shape.height()) < LEAST_SIZE) {
      return Optional.empty();
    }
    int[] widths = new int[4];
    for (int side = 0; side < 4; side++) {
      widths[side] = width(view.data(), levels, side / 2, side % 2 == 1);
      if (widths[side] == 0) {
        return Optional.empty();
      }
    }
    return Optional.of(
        Volume.of(
            shape,
            (x, y, z) ->
                x >= widths[0]
                        && x < shape.width() - widths[1]
                        && y >= widths[2]
                        && y < shape.height() - widths[3]
                    ? 1
                    : 0));
  }

  /** How many outermost lines lie far lower than the inner ones differ among themselves. */
  private static int width(Volume data, Levels levels, int axis, boolean far) {
    Shape line = Shape.of(other -> other == axis ? 1 : data.shape().size(other));
    double[] means = new double[WIDEST + INNER];
    for (int i = 0; i < means.length; i++) {
      int at = far ? data.shape().size(axis) - 1 - i : i;
      means[i] = data.crop(new Window(axis == 0 ? at : 0, axis == 1 ? at : 0, 0, line)).mean();
    }
    DoubleSummaryStatistics inner = Arrays.stream(means, WIDEST, means.length).summaryStatistics();
    double error = Math.sqrt(levels.variance(inner.getAverage()) / (double) line.voxels());
    double dim = inner.getAverage() - 3 * (inner.getMax() - inner.getMin() + 4 * error);
    int width = 0;
    while (width < WIDEST && means[width] < dim) {
      width++;
    }
    return width;
  }
}
