package org.resolvent.imagej;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.resolvent.psf.VoxelSize;

/** Relates the units of an image's axes. */
public final class Scales {
  private Scales() {}

  /** How many of {@code target} make one {@code unit}; 1 unless both are lengths. */
  public static double ratio(@Nullable String unit, @Nullable String target) {
    if (unit == null || target == null) {
      return 1;
    }
    OptionalDouble from = VoxelSize.micrometresPer(unit);
    OptionalDouble to = VoxelSize.micrometresPer(target);
    return from.isPresent() && to.isPresent() ? from.getAsDouble() / to.getAsDouble() : 1;
  }
}
