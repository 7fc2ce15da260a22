package org.resolvent.restore;

import java.util.function.Supplier;
import org.resolvent.array.Field;
import org.resolvent.array.Volume;
import org.resolvent.operator.Differences;

/**
 * What a {@link Prior} is built from.
 *
 * @param differences the difference operators on the padded grid
 * @param settings resolved settings, in the image's units
 * @param units the solver's units
 * @param curvature the sum of the data terms' curvatures
 * @param measured a new copy of the first view on the grid, in the solver's units
 */
record PriorSetup(
    Differences differences,
    Settings settings,
    Units units,
    double curvature,
    Supplier<Volume> measured) {
  /** The weight in the solver's units, of a prior that grows as the intensity to this power. */
  double weight(int degree) {
    return settings.weight().orElseThrow() * Math.pow(units.scale(), degree);
  }

  /** The threshold in the solver's units. */
  double delta() {
    return settings.delta().orElseThrow() / units.scale();
  }

  /** The root mean square of the first view's gradient, as a guess of the result's. */
  double slope() {
    double norm = differences.gradient().apply(Field.of(measured.get())).norm();
    return Math.max(1e-3, norm / Math.sqrt((double) differences.shape().voxels()));
  }
}
