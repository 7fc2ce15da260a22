package org.resolvent.measurement;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.measurement.blur.Blur;
import org.resolvent.restore.Finding;
import org.resolvent.restore.Refinement;

/**
 * How a channel's images came about: y_k ~ noise(brightness_k · H_k (x − b) + background_k), before
 * the flaws of a single frame.
 *
 * @param shape that of a whole frame
 * @param psfs each view's PSF as it was given, with sum 1
 * @param blurs each view's H, after refining
 * @param refinement with nothing left open
 * @param haze how H is computed, if its far light is binned
 * @param reach over which frames are tied, if they are
 */
public record Measurement(
    Shape shape,
    List<Optional<Volume>> psfs,
    List<Optional<Blur>> blurs,
    List<Response> responses,
    Refinement refinement,
    Optional<HazeSplit> haze,
    OptionalDouble reach,
    List<Finding> findings) {
  public Measurement withReach(double frames) {
    return new Measurement(
        shape, psfs, blurs, responses, refinement, haze, OptionalDouble.of(frames), findings);
  }
}
