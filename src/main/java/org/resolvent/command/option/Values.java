package org.resolvent.command.option;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.resolvent.core.BadInputException;

/** Turns the checked text of a {@code String} parameter into a typed value. */
public final class Values {
  private Values() {}

  /** Whether the text is a value, and not empty, {@code auto} or {@code none}. */
  public static boolean isGiven(String text) {
    return !text.isEmpty() && !text.equals("auto") && !text.equals("none");
  }

  /** The number of a key with the style {@code number}. */
  public static OptionalDouble number(String text) {
    return isGiven(text) ? OptionalDouble.of(Double.parseDouble(text)) : OptionalDouble.empty();
  }

  /** The number of a key with the style {@code integer}. */
  public static OptionalInt integer(String text) {
    return isGiven(text) ? OptionalInt.of(Integer.parseInt(text)) : OptionalInt.empty();
  }

  /** The numbers of a key with the style {@code number, list}. */
  public static List<Double> numbers(String text) {
    return isGiven(text) ? Stream.of(text.split(",", -1)).map(Double::valueOf).toList() : List.of();
  }

  /** The file of a key with the style {@code open}, {@code save} or {@code directory}. */
  public static Optional<Path> path(String text) {
    try {
      return text.isEmpty() || text.equalsIgnoreCase("none")
          ? Optional.empty()
          : Optional.of(Path.of(text));
    } catch (java.nio.file.InvalidPathException e) {
      throw new BadInputException("\"" + text + "\" cannot be a file's name on this system.", e);
    }
  }
}
