package org.resolvent.estimation.formulation;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.resolvent.array.Field;
import org.resolvent.array.Volume;
import org.resolvent.measurement.Detector;
import org.resolvent.measurement.blur.Core;
import org.resolvent.measurement.view.View;

/**
 * How a result fits one view, in the image's window and the solver's units.
 *
 * @param residual y − H x; 0 where unobserved
 * @param prediction H x − b; 0 where unobserved
 * @param mask 1 where observed, or null
 * @param detector the view's, in these units and with the shading's mean
 * @param core that of the view's PSF
 */
public record Fit(
    Volume residual, Volume prediction, @Nullable Volume mask, Detector detector, Core core) {
  /** The measurements, y − b. */
  public View measured() {
    return new View(
        Field.of(residual.copy()).add(1, Field.of(prediction)).component(0), null, mask);
  }

  /** What a reader makes of this fit, which is then recycled. */
  public <T> T useUp(Function<Fit, T> reader) {
    T result = reader.apply(this);
    recycle();
    return result;
  }

  public void recycle() {
    Field.of(residual, prediction).recycle();
  }
}
