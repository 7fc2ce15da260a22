package org.resolvent.job;

import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.resolvent.io.ImageSource;

/** Looks for voxels that were not observed. */
public final class Holes {
  private Holes() {}

  /** Whether the mask has a zero, or either image a value that is not finite. */
  public static boolean existIn(Input input) {
    return input
            .mask()
            .filter(mask -> holds(mask, value -> value == 0 || Double.isNaN(value)))
            .isPresent()
        || holds(input.image(), value -> !Double.isFinite(value));
  }

  private static boolean holds(ImageSource image, java.util.function.DoublePredicate test) {
    for (int frame = 0; frame < image.layout().frames(); frame++) {
      for (int channel = 0; channel < image.layout().channels(); channel++) {
        for (FloatType value : Views.flatIterable(image.volume(channel, frame))) {
          if (test.test(value.get())) {
            return true;
          }
        }
      }
    }
    return false;
  }
}
