package org.resolvent.command.dialog;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.resolvent.command.option.Option;

/** Puts what is said about keys into a dialog's words. */
public final class Wording {
  /** Not within quotes, a path or a file's name. */
  private static final Pattern WORD =
      Pattern.compile("(?<![^ ])[a-z][a-z0-9_]*(?![\\w\"/\\\\-]|\\.\\w)");

  private static final Pattern ADVICE =
      Pattern.compile(
          "(?s).*\\b([Gg]ive|set|lower|raise|leave|leave out|both|either|takes|unless) ");
  private static final Pattern LISTED = Pattern.compile(", |,? (and|or) ");

  private Wording() {}

  static String html(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;");
  }

  static String explanation(Option option) {
    return html(
            option.description()
                + (option.kind() == Option.Kind.NUMBER ? " Give " + option.accepted() + "." : ""))
        + "<br><i>In macros: "
        + option.key()
        + "</i>";
  }

  static String tooltip(Option option) {
    return "<html><body style='width: 260px'>" + explanation(option);
  }

  /** The label without its unit, in quotes. */
  static String name(Option option) {
    String label = option.label().replaceFirst(" \\(.*", "");
    String number =
        option
            .observation()
            .filter(digits -> !label.endsWith(digits))
            .map(digits -> " " + digits)
            .orElse("");
    return "“" + label + number + "”";
  }

  /** A sentence with labels in place of its keys. */
  public static String withLabels(String sentence, List<Option> options) {
    StringBuilder text = new StringBuilder();
    int copied = 0;
    for (Mention mention : mentions(sentence, options)) {
      text.append(sentence, copied, mention.start()).append(name(mention.option()));
      copied = mention.start() + mention.option().key().length();
    }
    return text.append(sentence, copied, sentence.length()).toString();
  }

  /** The options whose keys a sentence has, in its order. */
  static List<Option> named(String sentence, List<Option> options) {
    return mentions(sentence, options).stream().map(Mention::option).toList();
  }

  private record Mention(Option option, int start) {}

  /**
   * Many keys are plain words too. One is meant as a key if it has an underscore or a value, opens
   * the sentence, follows a verb of advice, or is listed with another key.
   */
  private static List<Mention> mentions(String sentence, List<Option> options) {
    List<Mention> found = new ArrayList<>();
    int end = 0;
    for (Matcher word = WORD.matcher(sentence); word.find(); ) {
      String key = word.group();
      Optional<Option> option =
          options.stream().filter(known -> known.key().equals(key)).findFirst();
      String between = sentence.substring(end, word.start());
      boolean meant =
          key.contains("_")
              || sentence.startsWith("=", word.end())
              || word.start() == 0
              || ADVICE.matcher(between).matches()
              || (end > 0 && LISTED.matcher(between).matches());
      if (option.isPresent() && meant) {
        found.add(new Mention(option.get(), word.start()));
        end = word.end();
      }
    }
    return found;
  }
}
