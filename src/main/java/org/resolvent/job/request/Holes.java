package org.resolvent.job.request;

import java.util.Optional;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.resolvent.io.ImageSource;

/** Looks for voxels that were not observed. */
public final class Holes {
  private Holes() {}

  /** Whether the mask has a zero, or either image a value that is not finite. */
  private static boolean existIn(Input input) {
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

  /** A sentence, if an inpainting has nothing to fill. */
  public static Optional<String> lackIn(Request request) {
    return request.settings().levels(0).saturation().value().isPresent()
            || existIn(request.inputs().get(0))
        ? Optional.empty()
        : Optional.of(
            "There is nothing to fill in "
                + request.image().name()
                + ": select what is damaged, or give a mask that is 0 there.");
  }
}
