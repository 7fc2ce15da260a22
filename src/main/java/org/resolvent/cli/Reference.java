package org.resolvent.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.resolvent.command.Commands;
import org.resolvent.command.ResolventCommand;
import org.resolvent.command.option.Option;

/** The text of docs/options.md, from the commands' declarations. */
final class Reference {
  private static final String INTRODUCTION =
      """
      # Options

      `./resolvent reference > docs/options.md` writes this page from the commands' declarations,
      and a test checks that it is current.

      A key is `pixel_size=65` in a macro and `--pixel-size 65` in the shell. Letter case does not
      matter, and of a key that is given twice the last value counts. A switch is on when its key
      stands alone. Numbers take a decimal point in every locale. An image is a window's title or a
      file. [macros.md](macros.md) has examples.
      """;

  private Reference() {}

  static String markdown() {
    StringBuilder text = new StringBuilder(INTRODUCTION);
    Map<String, String> firstSeen = new HashMap<>();
    for (String name : Commands.NAMES) {
      ResolventCommand command = Commands.create(name);
      text.append("\n## " + name + "\n\n`" + command.label() + "` " + command.summary() + "\n");
      text.append(
          "\n| Key | In the dialog | Meaning | Values | Default |\n|---|---|---|---|---|\n");
      Map<String, List<String>> shared = new LinkedHashMap<>();
      for (Map.Entry<String, List<Option>> group : command.options().groups().entrySet()) {
        for (Option option : group.getValue()) {
          String row = row(group.getKey(), option);
          String earlier = firstSeen.putIfAbsent(row, name);
          if (earlier == null) {
            text.append(row);
          } else {
            shared.computeIfAbsent(earlier, k -> new ArrayList<>()).add("`" + option.key() + "`");
          }
        }
      }
      shared.forEach(
          (earlier, keys) ->
              text.append("\nAs in [" + earlier + "](#" + earlier + "): ")
                  .append(String.join(", ", keys))
                  .append(".\n"));
    }
    return text.toString().replaceAll("\n\\| Key [^\n]*\n[-|]+\n(?!\\|)", "");
  }

  private static String row(String tab, Option option) {
    String initial = option.defaultText().isEmpty() ? "" : "`" + option.defaultText() + "`";
    return Stream.of(
            "`" + option.key() + "`",
            (tab.isEmpty() ? "" : tab + ": ") + option.label(),
            option.description().replace("*", "\\*"),
            option.accepted(),
            initial)
        .map(cell -> cell.replace("|", "\\|"))
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }
}
