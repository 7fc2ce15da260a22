package org.resolvent.operator;

import org.resolvent.array.Field;
import org.resolvent.array.Lanes;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.core.Internal;

/** Periodic smoothing by three taps along each axis. Every result is a new volume. */
@Internal
public final class Boxes {
  private Boxes() {}

  /** The taps (1, 2, 1) / 4, {@code reach} voxels apart, along the first two or three axes. */
  public static Volume smooth(Volume image, int axes, int reach) {
    Volume result = along(image, reach, 0, 0).useUp(x -> along(x, 0, reach, 0));
    return axes == 2 ? result : result.useUp(xy -> along(xy, 0, 0, reach));
  }

  private static Volume along(Volume image, int dx, int dy, int dz) {
    Shape shape = image.shape();
    Shift ahead = Shift.periodic(shape, 0, dx, dy, dz);
    Shift behind = Shift.periodic(shape, 0, -dx, -dy, -dz);
    Field source = Field.of(image);
    Volume result = Volume.toFill(shape);
    Parallel.forEachStrip(
        shape,
        strip -> {
          float[] out = strip.of(result);
          int n = strip.length();
          Lanes.combine(
              out, ahead.read(source, strip), 0.25f, behind.read(source, strip), 0.25f, n);
          Lanes.combine(out, out, 1, strip.of(image), 0.5f, n);
        });
    return result;
  }
}
