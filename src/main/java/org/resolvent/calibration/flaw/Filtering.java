package org.resolvent.calibration.flaw;

import java.util.Optional;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.calibration.noise.CoarseNoise;
import org.resolvent.measurement.SharedNoise;
import org.resolvent.restore.Levels;
import org.resolvent.restore.NoiseModel;

/** Noise that other software has filtered, so that its finest detail says nothing of its level. */
public record Filtering(double deviation) implements Factor {
  /** The part of a frame that is looked at. */
  private static final Shape SAMPLE = new Shape(256, 256, 2);

  /** Such a filter has changed the PSF too, and that misfit has to pass for noise. */
  private static final double ALLOWANCE = 2;

  static Optional<Filtering> find(Frame frame, Instrument known) {
    Shape shape = frame.shape();
    return known.asked().isExact()
        ? Optional.empty()
        : CoarseNoise.filtered(
                frame.read(
                    Window.centred(
                        Shape.of(axis -> Math.min(shape.size(axis), SAMPLE.size(axis))), shape)))
            .stream()
            .mapToObj(Filtering::new)
            .findAny();
  }

  /** The levels to go by, unless the user gave any. */
  public Levels complete(Levels given) {
    boolean open =
        given.noise() == NoiseModel.AUTO && given.sigma().isEmpty() && given.gain().isEmpty();
    return open ? given.withNoise(NoiseModel.GAUSSIAN).withSigma(ALLOWANCE * deviation) : given;
  }

  @Override
  public void applyTo(Reading reading) {
    reading.note(SharedNoise.PROCESSED);
  }
}
