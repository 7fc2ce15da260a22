package org.resolvent.cli;

import org.resolvent.command.Commands;
import org.resolvent.command.ResolventCommand;
import org.resolvent.command.option.Option;

/** The text of {@code --help}, from the commands' declarations. */
final class Help {
  private static final int WIDTH = 100;
  private static final int INDENT = 22;

  private Help() {}

  static String overview() {
    StringBuilder text = new StringBuilder("Usage: resolvent COMMAND [--KEY VALUE]...\n\n");
    Commands.NAMES.forEach(name -> row(text, name, Commands.create(name).summary()));
    text.append('\n');
    row(text, "macro FILE [TEXT]", "Runs a macro in ImageJ with no display. TEXT is its argument.");
    row(text, "gui [FILE]...", "Opens ImageJ with the plugin, and the files or a sample.");
    row(
        text,
        "install FOLDER",
        "Puts the plugin into a Fiji or an ImageJ, replacing an older one.");
    row(text, "reference", "Prints every command's options as Markdown.");
    row(text, "--version", "Prints the version.");
    return text
        + "\n\"resolvent COMMAND --help\" lists a command's options.\n"
        + "Exit codes: 0 done, 2 bad option or input, 1 anything else.\n";
  }

  static String of(String name) {
    ResolventCommand command = Commands.create(name);
    StringBuilder text =
        new StringBuilder("Usage: resolvent " + command.name() + " [--KEY VALUE]...\n");
    text.append(command.summary()).append('\n');
    command
        .options()
        .groups()
        .forEach(
            (group, options) -> {
              text.append('\n').append(group.isEmpty() ? "" : group + ":\n");
              options.forEach(option -> row(text, option.flag(), describe(option)));
            });
    return text.toString();
  }

  private static String describe(Option option) {
    String accepted =
        switch (option.kind()) {
          case CHOICE, NUMBER -> " Give " + option.accepted() + ".";
          default -> "";
        };
    boolean plain = option.defaultText().isEmpty() || option.defaultText().equals("false");
    return option.description()
        + accepted
        + (plain ? "" : " Default: " + option.defaultText() + ".");
  }

  private static void row(StringBuilder text, String term, String explanation) {
    StringBuilder line = new StringBuilder("  " + term);
    line.append(" ".repeat(Math.max(0, INDENT - line.length())));
    for (String word : explanation.split(" ", -1)) {
      if (line.length() + word.length() >= WIDTH) {
        text.append(line).append('\n');
        line = new StringBuilder(" ".repeat(INDENT));
      }
      line.append(' ').append(word);
    }
    text.append(line).append('\n');
  }
}
