package org.resolvent.measurement;

import java.util.List;
import java.util.Optional;
import org.resolvent.array.Field;
import org.resolvent.array.Volume;
import org.resolvent.core.BadInputException;
import org.resolvent.measurement.view.View;
import org.resolvent.restore.Finding;

/**
 * A window of one frame in memory, with its flaws taken out.
 *
 * @param responses the channel's, with this frame's background and saturation
 * @param fill the first view's padding, as far as no other view measured it
 */
public record Scene(
    List<View> views, List<Response> responses, Optional<Fill> fill, List<Finding> findings) {
  /** Voxels, 1 in {@code where}, that come back with the value that they had. */
  public record Fill(float value, Volume where) {
    /** Those that another view has not measured either. */
    public Fill without(View other) {
      return new Fill(
          value,
          Volume.of(where.shape(), (x, y, z) -> other.observed(x, y, z) ? 0 : where.get(x, y, z)));
    }

    public void restoreIn(Volume result) {
      Field.of(result).multiply(where.copy().affine(-1, 1)).add(value, Field.of(where));
    }
  }

  /** Whether no voxel is observed. */
  public boolean isBlank() {
    return views.stream().allMatch(view -> view.observedVoxels() == 0);
  }

  /** Refuses a blank scene. */
  public Scene observed() {
    if (isBlank()) {
      throw new BadInputException(
          "No voxel is observed: each is NaN, saturated, or zero in the mask.");
    }
    return this;
  }
}
