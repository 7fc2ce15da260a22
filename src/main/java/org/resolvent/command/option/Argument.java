package org.resolvent.command.option;

import java.util.ArrayList;
import java.util.List;
import org.resolvent.core.BadInputException;

/** A key and its value as the user wrote them. A key alone, which turns a switch on, has "true". */
public record Argument(String key, String value, boolean bare) {
  /** A key with a value. */
  public Argument(String key, String value) {
    this(key, value, false);
  }

  /** A key with no value. */
  public static Argument bare(String key) {
    return new Argument(key, "true", true);
  }

  /** Reads {@code --key value}, {@code --key=value} and {@code --switch}. */
  public static List<Argument> fromShell(List<String> words) {
    List<Argument> arguments = new ArrayList<>();
    int next = 0;
    while (next < words.size()) {
      String word = words.get(next++);
      if (!word.startsWith("--") || word.length() == 2) {
        throw new BadInputException(
            "\"" + word + "\" belongs to no option: write each as --key value, and quote spaces.");
      }
      int equals = word.indexOf('=');
      if (equals > 0) {
        arguments.add(new Argument(word.substring(2, equals), word.substring(equals + 1)));
      } else if (next < words.size() && !words.get(next).startsWith("--")) {
        arguments.add(new Argument(word.substring(2), words.get(next++)));
      } else {
        arguments.add(bare(word.substring(2)));
      }
    }
    return arguments;
  }
}
