package org.resolvent.restore.time;

import java.util.List;
import org.resolvent.array.Field;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.image.Volumes;
import org.resolvent.restore.Observation;
import org.resolvent.restore.view.Planes;
import org.resolvent.restore.view.View;

/** The frames of a movie, and the place of one among them. */
public record Series(List<Observation> frames, int index) {
  /**
   * A frame with NaN where it is unobserved. Padding, hot pixels and shading belong to the
   * detector, so it takes them from a view of any frame.
   */
  Volume read(int frame, View like, double saturation) {
    Observation observation = frames.get(frame);
    Space.of(like.shape()).require(Space.of(observation.shape()), "Frame " + (frame + 1));
    Volume values = Volumes.read(observation.image());
    values.replace(value -> value < saturation && Double.isFinite(value) ? value : Double.NaN);
    observation.mask().ifPresent(mask -> hide(values, Volumes.read(mask)));
    if (like.mask() != null) {
      hide(values, like.mask().copy());
    }
    return Planes.add(values, -1, like.shading());
  }

  /** Sets NaN where a mask, which this overwrites, is 0. */
  static Volume hide(Volume values, Volume mask) {
    return Field.of(values)
        .multiply(mask.replace(value -> Math.abs(value) > 0 ? 1 : Double.NaN))
        .component(0);
  }
}
