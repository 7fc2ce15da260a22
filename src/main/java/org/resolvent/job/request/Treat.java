package org.resolvent.job.request;

import java.util.List;
import java.util.stream.Stream;
import org.resolvent.core.Words;

/** What the user asks to have done with a channel. */
public enum Treat {
  /** Transmitted light is copied, and the rest is restored. */
  AUTO,
  RESTORE,
  DENOISE,
  COPY;

  /** One for all channels, or a list with one for each. */
  public static List<Treat> parse(String text) {
    return Stream.of(text.split(",", -1)).map(word -> Words.constant(Treat.class, word)).toList();
  }
}
