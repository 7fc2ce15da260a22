package org.resolvent.restore.flaw;

import java.util.Optional;
import org.resolvent.array.Shape;
import org.resolvent.restore.Levels;
import org.resolvent.restore.model.Detector;
import org.resolvent.restore.model.Response;
import org.resolvent.restore.noise.NoiseEstimate;

/**
 * The noise of a frame that is darker than its channel's detector allows. An offset that was
 * extrapolated from a bright frame can lie above a bleached one, and would lift all of it.
 */
record Dimness(Detector detector) implements Factor {
  /** Read noise alone seldom takes the mean of such a block a photon below the offset. */
  private static final Shape BLOCK = Shape.of(16, 16);

  static Optional<Dimness> find(Frame frame, Instrument known) {
    if (!known.followsBackground() || !known.detector().get().countsPhotons()) {
      return Optional.empty();
    }
    Detector shared = known.detector().get();
    double least = shared.darkLevel() - shared.gain();
    return frame.extremes().lowest() < least && frame.blockMeans(BLOCK).min() < least
        ? frame
            .parts()
            .filter(part -> part.observedVoxels() > 0)
            .findFirst()
            .map(part -> new Dimness(NoiseEstimate.of(part, Levels.automatic())))
        : Optional.empty();
  }

  @Override
  public Response applyTo(Response response) {
    return new Response(
        detector, response.brightness(), response.background(), response.saturation());
  }
}
