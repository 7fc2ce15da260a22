package org.resolvent.restore.scene;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.restore.model.Detector;
import org.resolvent.restore.view.View;

/**
 * Finds a dim frame around a view, as pixel reassignment or registration leaves it. It is no part
 * of the blurred scene, and fitting it would put a bright line beside it.
 */
final class Rim {

  private Rim() {}

  /** A mask that is 0 on the rim, if all four sides have one. */
  static Optional<Volume> without(View view, Detector detector) {
    Shape shape = view.shape();
    if (Math.min(shape.width(), shape.height()) < SceneTuning.LEAST_SIZE_WITH_RIM) {
      return Optional.empty();
    }
    int[] widths = new int[4];
    for (int side = 0; side < 4; side++) {
      widths[side] = width(view.data(), detector, side / 2, side % 2 == 1);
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
  private static int width(Volume data, Detector detector, int axis, boolean far) {
    Shape line = Shape.of(other -> other == axis ? 1 : data.shape().size(other));
    double[] means = new double[SceneTuning.WIDEST_RIM + SceneTuning.LINES_INSIDE_RIM];
    for (int i = 0; i < means.length; i++) {
      int at = far ? data.shape().size(axis) - 1 - i : i;
      means[i] = data.crop(new Window(axis == 0 ? at : 0, axis == 1 ? at : 0, 0, line)).mean();
    }
    DoubleSummaryStatistics inner =
        Arrays.stream(means, SceneTuning.WIDEST_RIM, means.length).summaryStatistics();
    double error = Math.sqrt(detector.variance(inner.getAverage()) / (double) line.voxels());
    double dim =
        inner.getAverage()
            - SceneTuning.RIM_SPREADS
                * (inner.getMax() - inner.getMin() + SceneTuning.RIM_ERRORS * error);
    int width = 0;
    while (width < SceneTuning.WIDEST_RIM && means[width] < dim) {
      width++;
    }
    return width;
  }
}
