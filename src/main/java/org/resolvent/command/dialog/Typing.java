package org.resolvent.command.dialog;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.resolvent.command.option.Option;
import org.resolvent.command.option.Trait;
import org.resolvent.io.Dyes;

/** Takes a number as a person types it: with a unit, a decimal comma, or as the name of a dye. */
final class Typing {
  private static final Pattern LENGTH = Pattern.compile("(?i)(\\d+(?:[.,]\\d+)?) *(nm|[uµμ]m)");

  private Typing() {}

  /** In the option's own unit and form. Any other text stays as it is. */
  static String plain(Option option, String typed) {
    String text = typed.strip();
    boolean nanometres = option.label().endsWith("(nm)");
    Matcher length = LENGTH.matcher(text);
    if (length.matches() && (nanometres || option.label().endsWith("(µm)"))) {
      int shift = (length.group(2).equalsIgnoreCase("nm") ? 0 : 3) - (nanometres ? 0 : 3);
      return new BigDecimal(length.group(1).replace(',', '.'))
          .movePointRight(shift)
          .toPlainString();
    } else if (option.key().equals("wavelength")) {
      return Dyes.emission(text).map(Object::toString).orElse(typed);
    }
    // In a list the comma parts two numbers, and 1,000 may be a thousand unless it is an index.
    boolean thousands = text.matches("[1-9]\\d{0,2},\\d{3}") && !option.has(Trait.OPTICS);
    return text.matches("\\d+,\\d+") && !thousands && !option.has(Trait.PER_CHANNEL)
        ? text.replace(',', '.')
        : typed;
  }
}
