package org.resolvent.command.dialog;

import ij.Prefs;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.resolvent.command.option.Argument;
import org.resolvent.command.option.MacroText;
import org.resolvent.core.BadInputException;

/** Named sets of optics, kept in ImageJ's preferences for all commands. */
final class Microscopes {
  /** One preset. */
  record Microscope(String name, List<Argument> optics) {}

  private static final String PREFIX = "resolvent.microscope.";

  private Microscopes() {}

  /**
   * Each is stored as a macro's options, led by its name. One that cannot be read is passed over.
   */
  static List<Microscope> all() {
    return Stream.iterate(
            1, number -> Prefs.get(PREFIX + number, null) != null, number -> number + 1)
        .flatMap(number -> parse(Prefs.get(PREFIX + number, "")).stream())
        .toList();
  }

  private static Optional<Microscope> parse(String text) {
    try {
      List<Argument> stored = MacroText.parse(text);
      return stored.stream()
          .findFirst()
          .map(name -> new Microscope(name.value(), stored.subList(1, stored.size())));
    } catch (BadInputException damaged) {
      return Optional.empty();
    }
  }

  /** Adds one, in place of any of its name. */
  static void save(Microscope added) {
    store(Stream.concat(without(added.name()), Stream.of(added)));
  }

  static void delete(String name) {
    store(without(name));
  }

  private static Stream<Microscope> without(String name) {
    return all().stream().filter(preset -> !preset.name().equals(name));
  }

  private static void store(Stream<Microscope> presets) {
    int number = 1;
    for (Microscope preset : presets.sorted(Comparator.comparing(Microscope::name)).toList()) {
      Prefs.set(
          PREFIX + number++,
          MacroText.format(
              Stream.concat(
                      Stream.of(new Argument("name", preset.name())), preset.optics().stream())
                  .toList()));
    }
    while (Prefs.get(PREFIX + number, null) != null) {
      Prefs.set(PREFIX + number++, (String) null);
    }
    Prefs.savePreferences();
  }
}
