package org.resolvent.restore;

import java.util.function.Supplier;
import org.resolvent.array.Volume;
import org.resolvent.operator.Differences;

/**
 * What a {@link Prior} is built from.
 *
 * @param differences the difference operators on the padded grid
 * @param settings resolved settings, in the image's units
 * @param units the solver's units
  * @param curvature the sum of the data terms' curvatures
 * @param level a new volume of positive guesses of the result, for per-voxel steps
 */
record PriorSetup(Differences differences, Settings settings, Units units, double curvature, Supplier<Volume> level) {
  /** The weight in the solver's units, of a prior that grows as the intensity to this power. */
  double weight(int degree) {
    return settings.weight().orElseThrow() * Math.pow(units.scale(), degree);
  }

/** The threshold in the solver's units. */
  double delta() {
    return settings.delta().orElseThrow() / units.scale();
  }

  
}
