package org.resolvent.command.option;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.resolvent.core.BadInputException;
import org.resolvent.io.Dyes;
import org.resolvent.psf.sampling.Numbers;
import org.scijava.plugin.Parameter;

/** The values that one key accepts: some words, and perhaps numbers within a range. */
final class Grammar {
  private final List<String> words = new ArrayList<>();
  private final boolean whole;
  private final boolean numeric;
  private final boolean list;
  private final boolean positive;
  private final String label;
  private final String min;
  private final String max;
  private final double largest;

  Grammar(Class<?> type, Parameter declaration, List<String> style, List<String> choices) {
    whole = type == Integer.class || type == Long.class || style.contains("integer");
    list = style.contains("list");
    numeric = whole || type == Double.class || style.contains("number");
    positive = style.contains("positive");
    label = declaration.label();
    min = declaration.min();
    max = declaration.max();
    largest = !whole ? Double.MAX_VALUE : type == Long.class ? 0x1p62 : Integer.MAX_VALUE;
    words.addAll(type == Boolean.class ? List.of("true", "false") : choices);
    for (String word : List.of("auto", "none")) {
      if (style.contains(word)) {
        words.add(numeric ? words.size() : 0, word);
      }
    }
  }

  List<String> words() {
    return List.copyOf(words);
  }

  boolean isNumeric() {
    return numeric;
  }

  boolean isFreeText() {
    return !numeric && words.isEmpty();
  }

  /** The value in its declared spelling, or a refusal that gives the nearest valid form. */
  String check(String key, String text) {
    if (list && !numeric && text.strip().split("[,;\\s]+", -1).length > 1) {
      return Stream.of(text.strip().split("[,;\\s]+", -1))
          .map(item -> check(key, item))
          .collect(Collectors.joining(","));
    }
    for (String word : words) {
      if (Spelling.plain(word).equals(Spelling.plain(text))) {
        return word;
      }
    }
    if (!numeric) {
      throw refusal(key, text, ": did you mean " + Spelling.nearest(text, words) + "?");
    }
    if (list && isAmbiguous(text.strip())) {
      String both = text.strip();
      throw refusal(
          key,
          text,
          ": write "
              + both.replace(',', '.')
              + ", or "
              + join(List.of(both.split(",", -1)))
              + " for two channels.");
    }
    List<String> numbers = new ArrayList<>();
    for (String item : list ? text.strip().split("[,;\\s]+", -1) : new String[] {text.strip()}) {
      numbers.add(number(key, item, text));
    }
    return join(numbers);
  }

  /** Whether two small whole numbers could be one with a decimal comma. */
  private boolean isAmbiguous(String text) {
    return positive && text.matches("\\d+,\\d+");
  }

  /** A list that reads back as the same. */
  String join(List<String> items) {
    String text = String.join(",", items);
    return isAmbiguous(text) ? text.replace(",", ".0,") + ".0" : text;
  }

  /** Says what is accepted, as in "a number above 0 or auto". */
  String describe() {
    List<String> forms = new ArrayList<>();
    if (numeric) {
      forms.add((whole ? "a whole number" : "a number") + range() + (list ? " (or a list)" : ""));
    }
    forms.addAll(words);
    return Spelling.either(forms) + (list && !numeric ? " (or a list)" : "");
  }

  private String range() {
    if (positive) {
      return max.isEmpty() ? " above 0" : " above 0 and at most " + max;
    }
    if (min.isEmpty()) {
      return max.isEmpty() ? "" : " of at most " + max;
    }
    return max.isEmpty() ? " of at least " + min : " from " + min + " to " + max;
  }

  private String number(String key, String item, String text) {
    double value = parse(item);
    List<String> meant = readings(item);
    if (!meant.isEmpty()) {
      throw refusal(key, text, ": write " + Spelling.either(meant) + ".");
    }
    if (Double.isNaN(value) && label.startsWith("Dye") && item.matches("\\p{L}.*")) {
      return Dyes.emission(item)
          .map(Object::toString)
          .orElseThrow(
              () ->
                  new BadInputException(
                      key
                          + " names a dye that Resolvent does not know, \""
                          + text
                          + "\": give its emission in nm."));
    } else if (Double.isNaN(value)) {
      boolean word = words.stream().anyMatch(known -> Spelling.resembles(item, known));
      throw refusal(
          key, text, word ? ": did you mean " + Spelling.nearest(item, words) + "?" : ".");
    }
    if (Math.abs(value) > largest) {
      throw refusal(key, text, ", which is too large.");
    }
    if (!allows(value)) {
      throw refusal(key, text, likelyUnit(value) + ".");
    }
    if (whole && value != Math.rint(value)) {
      throw refusal(key, text, ": did you mean " + Math.round(value) + "?");
    }
    return whole ? Long.toString(new BigDecimal(item).longValue()) : item;
  }

  /** What a number with a mark for thousands, or with a decimal comma, may stand for. */
  private List<String> readings(String item) {
    List<String> readings = new ArrayList<>();
    if (item.matches("[+-]?[1-9]\\d{0,2}(" + (whole ? "[,.]" : ",") + "\\d{3})+")) {
      readings.add(item.replaceAll("[,.]", ""));
    }
    String dotted = item.replace(',', '.');
    if (!whole && !dotted.equals(item) && !Double.isNaN(parse(dotted))) {
      readings.add(dotted);
    }
    List<String> allowed = readings.stream().filter(reading -> allows(parse(reading))).toList();
    return allowed.isEmpty() ? readings : allowed;
  }

  private boolean allows(double value) {
    return !(positive && value <= 0)
        && (min.isEmpty() || value >= Double.parseDouble(min))
        && (max.isEmpty() || value <= Double.parseDouble(max));
  }

  /** The unit in which a value would be in range, if the label names the key's own. */
  private String likelyUnit(double value) {
    if (label.endsWith("(nm)") && allows(1000 * value)) {
      return ": it is in nm, so if you meant µm, give " + Numbers.brief(1000 * value);
    } else if (label.endsWith("(µm)") && allows(value / 1000)) {
      return ": it is in µm, so if you meant nm, give " + Numbers.brief(value / 1000);
    }
    return label.endsWith("(Airy units)") && value > 0
        ? ": it is in Airy units, and not in µm"
        : "";
  }

  /** Decimal notation only: Java alone would also take "1f", "0x1p3" and "Infinity". */
  private static double parse(String text) {
    for (int i = 0; i < text.length(); i++) {
      if ("0123456789+-.eE".indexOf(text.charAt(i)) < 0) {
        return Double.NaN;
      }
    }
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException notANumber) {
      return Double.NaN;
    }
  }

  private BadInputException refusal(String key, String text, String ending) {
    return new BadInputException(
        key + " must be " + describe() + ", not \"" + text + "\"" + ending);
  }
}
