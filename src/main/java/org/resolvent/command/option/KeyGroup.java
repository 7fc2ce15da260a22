package org.resolvent.command.option;

import java.util.List;
import org.scijava.plugin.Parameter;

/**
 * Keys that belong together, declared as {@link Parameter} fields, for any command to list.
 *
 * <p>SciJava hands a script's inputs only to fields of the command itself. A command therefore has
 * a bare field of the same name for each key of its groups, which {@link Option} keeps in step.
 */
public interface KeyGroup {
  /** What ends its keys, and stands for {@code #} in their labels and tabs. */
  default String number() {
    return "";
  }

  /** Whether the command runs with none of its keys, even those that are otherwise needed. */
  default boolean isOptional() {
    return false;
  }

  /** The choices that a key takes beyond the declared ones. */
  default List<String> furtherWords(String key) {
    return List.of();
  }
}
