package org.resolvent.calibration;

import java.util.Map;
import java.util.Optional;
import org.resolvent.measurement.Measurement;
import org.resolvent.restore.Asked;
import org.resolvent.restore.Regularizer;

/**
 * What a {@link Calibrator} found out about a channel.
 *
 * @param frames the flaws of the frames that were looked at for it
 * @param richest the part with the most structure, if it was sought
 */
public record Examination(
    Asked asked,
    Measurement measurement,
    Map<Integer, Recording> frames,
    Optional<Survey.Look> richest) {
  /** For a request that differs only in its prior. */
  public Examination with(Asked other) {
    return new Examination(other, measurement, frames, richest);
  }

  /** The one that was named, or else the automatic choice. */
  public Regularizer regularizer() {
    return asked.regularizer(measurement.responses().get(0).hasBackground());
  }
}
