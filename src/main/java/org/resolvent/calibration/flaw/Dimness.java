package org.resolvent.calibration.flaw;

import java.util.Optional;
import org.resolvent.array.Shape;
import org.resolvent.calibration.noise.NoiseEstimate;
import org.resolvent.measurement.Detector;
import org.resolvent.measurement.Response;
import org.resolvent.psf.sampling.Numbers;
import org.resolvent.restore.Finding;
import org.resolvent.restore.Levels;
import org.resolvent.restore.Repair;

/**
 * A frame that is darker than its channel's offset allows. An offset that was extrapolated from a
 * bright frame can lie above a bleached one, and would lift all of it, so that frame gets its own.
 * One that the user gave stays, with a warning. The gain and the read noise are never changed.
 */
record Dimness(Detector detector, boolean followed) implements Factor {
  private static final Finding.Kind FOLLOWED =
      Finding.Kind.warning(
              "offset-followed",
              "follow_offset",
              "Parts of {image} are darker than the shared offset, so it got its own, of %s.")
          .asNote();

  private static final Finding.Kind TOO_HIGH =
      Finding.Kind.warning(
          "offset-too-high",
          "offset",
          "Parts of {image} are darker than the offset of %s, which lifts them in the result. Check offset, or leave it at auto.");

  /** Read noise alone seldom takes the mean of such a block a photon below the offset. */
  private static final Shape BLOCK = Shape.of(16, 16);

  static Optional<Dimness> find(Frame frame, Instrument known) {
    boolean follows = known.view() == 0 && known.asked().wants(Repair.FOLLOW_OFFSET);
    if (!(follows || known.followsBackground()) || !known.detector().get().countsPhotons()) {
      return Optional.empty();
    }
    Detector shared = known.detector().get();
    double least = shared.darkLevel() - shared.gain();
    if (!(frame.extremes().lowest() < least && frame.blockMeans(BLOCK).min() < least)) {
      return Optional.empty();
    }
    return follows
        ? frame
            .parts()
            .filter(part -> part.observedVoxels() > 0)
            .findFirst()
            .map(part -> new Dimness(NoiseEstimate.of(part, withOpenOffset(shared)), true))
        : Optional.of(new Dimness(shared, false));
  }

  private static Levels withOpenOffset(Detector shared) {
    Levels levels = Levels.automatic().withNoise(shared.noise()).withGain(shared.gain());
    return shared.noise().usesSigma() ? levels.withSigma(shared.sigma()) : levels;
  }

  @Override
  public void applyTo(Reading reading) {
    reading.note(followed ? FOLLOWED : TOO_HIGH, Numbers.brief(detector.offset()));
  }

  @Override
  public Response applyTo(Response response) {
    return new Response(
        detector, response.brightness(), response.background(), response.saturation());
  }
}
