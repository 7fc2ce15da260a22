package org.resolvent.restore.prior;

import java.util.List;
import java.util.function.Supplier;
import org.resolvent.array.Field;
import org.resolvent.array.Volume;
import org.resolvent.operator.Differences;
import org.resolvent.restore.model.Channel;
import org.resolvent.restore.model.Penalty;
import org.resolvent.restore.model.Units;
import org.resolvent.restore.view.Grid;

/**
 * What a {@link Prior} is built from.
 *
 * @param differences the difference operators on the padded grid
 * @param penalty in the image's units
 * @param units the solver's units
 * @param curvature the sum of the data terms' curvatures
 * @param measured a new copy of the first view on the grid, in the solver's units
 * @param evidence that of all views
 * @param split whether the haze was taken away on binned pixels
 */
public record PriorSetup(
    Differences differences,
    Penalty penalty,
    Units units,
    double curvature,
    Supplier<Volume> measured,
    Supplier<Evidence> evidence,
    Grid grid,
    boolean blurred,
    boolean split,
    Channel channel,
    Supplier<List<Sensor>> sensors) {
  /** A flat image counts as having this slope, so that steps stay finite. */
  static final double LEAST_SLOPE = 1e-3;

  /** The weight in the solver's units, of a prior that grows as the intensity to this power. */
  public double weight(int degree) {
    return penalty.weight() * Math.pow(units.scale(), degree);
  }

  /** Where the frame's first voxel lies on the grid, along an axis. */
  int origin(int axis) {
    return grid.window().start(axis) - channel.corner().get(axis);
  }

  /** The threshold in the solver's units. */
  public double delta() {
    return penalty.delta() / units.scale();
  }

  /** The root mean square of the first view's gradient, as a guess of the result's. */
  public double slope() {
    double norm = differences.gradient().apply(Field.of(measured.get())).norm();
    return Math.max(LEAST_SLOPE, norm / Math.sqrt((double) differences.shape().voxels()));
  }
}
