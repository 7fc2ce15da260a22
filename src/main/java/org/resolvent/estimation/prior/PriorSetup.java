package org.resolvent.estimation.prior;

import java.util.List;
import org.resolvent.array.Field;
import org.resolvent.array.Volume;
import org.resolvent.measurement.Units;
import org.resolvent.operator.Differences;

/**
 * What a {@link Prior} is built from.
 *
 * @param differences the difference operators on the padded grid
 * @param penalty in the image's units
 * @param units the solver's units
 * @param split whether the haze was taken away on binned pixels
 * @param corner where the image starts in its frame, along x, y and z
 */
public record PriorSetup(
    Differences differences,
    Penalty penalty,
    Units units,
    Placement placement,
    List<Sensor> sensors,
    boolean split,
    List<Integer> corner) {
  /** A flat image counts as having this slope, so that steps stay finite. */
  public static final double LEAST_SLOPE = 1e-3;

  /** The sum of the data terms' curvatures. */
  public double curvature() {
    return sensors.stream().mapToDouble(Sensor::curvature).sum();
  }

  public boolean isBlurred() {
    return sensors.stream().anyMatch(sensor -> sensor.psf().shape().voxels() > 1);
  }

  /** A new copy of the first view on the grid, in the solver's units. */
  public Volume measured() {
    return sensors.get(0).measured().get().useUp(placement::onGrid);
  }

  /** The weight in the solver's units, of a prior that grows as the intensity to this power. */
  public double weight(int degree) {
    return penalty.weight() * Math.pow(units.scale(), degree);
  }

  /** Where the frame's first voxel lies on the grid, along an axis. */
  public int origin(int axis) {
    return placement.grid().window().start(axis) - corner.get(axis);
  }

  /** The threshold in the solver's units. */
  public double delta() {
    return penalty.delta() / units.scale();
  }

  /** The root mean square of the first view's gradient, as a guess of the result's. */
  public double slope() {
    double norm = differences.gradient().apply(Field.of(measured())).norm();
    return Math.max(LEAST_SLOPE, norm / Math.sqrt((double) differences.shape().voxels()));
  }
}
