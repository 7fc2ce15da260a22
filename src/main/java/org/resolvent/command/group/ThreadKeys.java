package org.resolvent.command.group;

import org.resolvent.command.option.KeyGroup;
import org.resolvent.command.option.Values;
import org.scijava.plugin.Parameter;

/** The threads of a command that states no objective. */
public final class ThreadKeys implements KeyGroup {
  @Parameter(
      label = "Threads",
      style = "group:Output, integer, auto",
      min = "1",
      max = "4096",
      description = "The number of threads, which never changes the result.")
  private String threads = "auto";

  /** The number that is given, or else another. */
  public int orElse(int usual) {
    return Values.integer(threads).orElse(usual);
  }
}
