package org.resolvent.command.output;

import java.util.Optional;
import org.resolvent.core.Internal;

/** Turns fractions of a whole job into a line with the time left, a few times a second. */
@Internal
public final class ProgressLine {
  private static final long INTERVAL_NANOS = 200_000_000;

  private final long started = System.nanoTime();
  private long shown = started - INTERVAL_NANOS;

  /** Starts the clock. */
  public ProgressLine() {}

  /** The line, or nothing if the last one is still fresh. */
  public Optional<String> update(String activity, double fraction) {
    long now = System.nanoTime();
    if (now - shown < INTERVAL_NANOS) {
      return Optional.empty();
    }
    shown = now;
    return Optional.of(text(activity, fraction, (now - started) * 1e-9));
  }

  public static String text(String activity, double fraction, double elapsedSeconds) {
    String line = activity + ": " + (int) (100 * fraction) + "%";
    if (elapsedSeconds < 1 || fraction <= 0) {
      return line;
    }
    long left = Math.round(elapsedSeconds * (1 - fraction) / fraction);
    String time =
        left < 100
            ? left + " s"
            : left < 6000 ? (left + 30) / 60 + " min" : (left + 1800) / 3600 + " h";
    return line + ", about " + time + " left";
  }
}
