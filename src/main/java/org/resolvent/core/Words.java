package org.resolvent.core;

import java.util.Locale;

/** How options spell the names in the code. */
@Internal
public final class Words {
  private Words() {}

  /** A choice: {@code CONDAT_VU} is {@code condat-vu}. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The constant that a choice names. */
  public static <E extends Enum<E>> E constant(Class<E> type, String word) {
    return Enum.valueOf(type, word.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  /** The key of a field: {@code pixelSize} is {@code pixel_size}. */
  public static String key(String field) {
    StringBuilder key = new StringBuilder();
    for (int i = 0; i < field.length(); i++) {
      char letter = field.charAt(i);
      key.append(Character.isUpperCase(letter) ? "_" : "").append(Character.toLowerCase(letter));
    }
    return key.toString();
  }

  /** A text from a file, in quotes, and short and plain enough for a one-line message. */
  public static String quoted(String text) {
    return '"'
        + text.substring(0, Math.min(text.length(), 80)).replaceAll("\\R|\\p{Cntrl}", "?")
        + '"';
  }
}
