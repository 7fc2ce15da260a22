package org.resolvent.calibration.flaw;

import java.util.List;
import org.resolvent.measurement.Response;

/** What was measured of one flaw in one frame. It is immutable, and serves all of its tiles. */
public interface Factor {
  /** Takes the flaw out of a window of that frame. */
  default void applyTo(Reading reading) {}

  /** The channel's response as it is in that frame. */
  default Response applyTo(Response response) {
    return response;
  }

  /** Takes some flaws out of a window, in order. */
  static Reading takeOut(List<Factor> factors, Reading reading) {
    factors.forEach(factor -> factor.applyTo(reading));
    return reading;
  }
}
