package org.resolvent.command.option;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.resolvent.core.BadInputException;

/**
 * The option string of a macro call: {@code key=value key=[a b] key='a]' switch}. Within single
 * quotes a doubled one stands for itself, so that any title can be written.
 */
public final class MacroText {
  private final String text;
  private int position;

  private MacroText(String text) {
    this.text = text;
  }

  /** What a name was before ImageJ read its UTF-8 macro file as Latin-1. */
  public static String asUtf8(String name) {
    return new String(name.getBytes(ISO_8859_1), UTF_8);
  }

  /** The arguments in an option string, in order. */
  public static List<Argument> parse(String options) {
    return new MacroText(options).arguments();
  }

  /** The option string from which {@link #parse} reads the same arguments. */
  public static String format(List<Argument> arguments) {
    return arguments.stream()
        .map(a -> a.bare() ? a.key() : a.key() + "=" + quoted(a.value()))
        .collect(Collectors.joining(" "));
  }

  /** The statement that runs a menu command, in the macro language. */
  public static String call(String command, List<Argument> arguments) {
    return "run(" + literal(command) + ", " + literal(format(arguments)) + ");";
  }

  /** The statement that gives the active image a title. */
  public static String rename(String title) {
    return "rename(" + literal(title) + ");";
  }

  private static String literal(String value) {
    return '"'
        + value
            .replace("\\", "\\\\")
            .replace("\"", "\\\"")
            .replace("\n", "\\n")
            .replace("\r", "\\r")
        + '"';
  }

  private static String quoted(String value) {
    if (!value.isEmpty()
        && value.chars().noneMatch(c -> Character.isWhitespace(c) || "[]'=".indexOf(c) >= 0)) {
      return value;
    }
    String bracketed = "[" + value + "]";
    return closingBracket(bracketed, 0) == bracketed.length() - 1
        ? bracketed
        : "'" + value.replace("'", "''") + "'";
  }

  private static int closingBracket(String text, int opening) {
    int depth = 0;
    for (int i = opening; i < text.length(); i++) {
      depth += text.charAt(i) == '[' ? 1 : text.charAt(i) == ']' ? -1 : 0;
      if (depth == 0) {
        return i;
      }
    }
    return -1;
  }

  private List<Argument> arguments() {
    List<Argument> arguments = new ArrayList<>();
    while (position < text.length()) {
      if (Character.isWhitespace(text.charAt(position))) {
        position++;
        continue;
      }
      String key = word('=');
      if (text.startsWith("=", position)) {
        position++;
        arguments.add(new Argument(key, value(key)));
      } else {
        arguments.add(Argument.bare(key));
      }
    }
    return arguments;
  }

  private String word(char stop) {
    int start = position;
    while (position < text.length()
        && text.charAt(position) != stop
        && !Character.isWhitespace(text.charAt(position))) {
      position++;
    }
    return text.substring(start, position);
  }

  private String value(String key) {
    boolean bracket = text.startsWith("[", position);
    if (!bracket && !text.startsWith("'", position)) {
      return word(' ');
    }
    int end = bracket ? closingBracket(text, position) : closingQuote();
    if (end < 0) {
      throw new BadInputException(
          "The value of " + key + " lacks its closing " + (bracket ? "bracket." : "quote."));
    }
    String value = text.substring(position + 1, end);
    position = end + 1;
    return bracket ? value : value.replace("''", "'");
  }

  private int closingQuote() {
    int end = text.indexOf('\'', position + 1);
    while (end >= 0 && text.startsWith("''", end)) {
      end = text.indexOf('\'', end + 2);
    }
    return end;
  }
}
