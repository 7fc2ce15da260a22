package org.resolvent.measurement.view;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.resolvent.array.Field;
import org.resolvent.array.Volume;

/**
 * What a view that is the mean of several frames keeps of them.
 *
 * @param frames for each voxel, the sum of their weights, in which the view's own frame has 1
 * @param surplus the own frame less the mean
 */
public record Pool(Volume frames, Volume surplus) {
  public Pool map(UnaryOperator<Volume> change) {
    return new Pool(change.apply(frames), change.apply(surplus));
  }

  /** For frames that each count as often as those of an earlier pool, if there is one. */
  public Pool after(@Nullable Pool earlier) {
    return earlier == null
        ? this
        : new Pool(Field.of(frames).multiply(earlier.frames).component(0), surplus);
  }
}
