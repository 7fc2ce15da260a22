package org.resolvent.restore;

import java.util.List;

/** Settings with nothing left to choose, and what the user should know about the choice. */
public record Resolution(Settings settings, List<String> warnings) {
  /** Keeps its own list. */
  public Resolution {
    warnings = List.copyOf(warnings);
  }
}
