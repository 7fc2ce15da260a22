package org.resolvent.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.resolvent.restore.Levels;
import org.resolvent.restore.Procedure;
import org.resolvent.restore.Refinement;
import org.resolvent.restore.Settings;

/**
 * {@link Settings} under the keys of the options, and back: the one place where text becomes
 * settings. Numbers survive the trip exactly.
 */
public final class Keys {
  static final String AUTO = "auto";
  static final String NONE = "none";

  private static final List<Property<Settings>> OF_SETTINGS = Property.of(Settings.class);
  private static final List<Property<Levels>> OF_LEVELS = Property.of(Levels.class);
  private static final List<Property<Refinement>> OF_REFINEMENT = Property.of(Refinement.class);

  /**
   * One option.
   *
   * @param value a {@link Number}, or a word
   */
  public record Entry(String key, Object value) {}

  private Keys() {}

  /** Every value that is set and can change a result. */
  public static List<Entry> of(Settings settings, int observations) {
    List<Entry> entries = new ArrayList<>();
    for (int k = 0; k < observations; k++) {
      for (Property<Levels> property : OF_LEVELS) {
        String suffix = k == 0 ? "" : Integer.toString(k + 1);
        add(entries, settings, property.key() + suffix, property.read(settings.levels(k)));
      }
    }
    for (Property<Settings> property : OF_SETTINGS) {
      add(entries, settings, property.key(), property.read(settings));
    }
    for (Property<Refinement> property : OF_REFINEMENT) {
      add(entries, settings, property.key(), property.read(settings.refinement()));
    }
    return entries;
  }

  private static void add(List<Entry> entries, Settings settings, String key, Object value) {
    boolean idle =
        key.equals("threads")
            || (key.equals("method") && settings.method() == Procedure.PRIMAL_DUAL)
            || key.equals("brightness")
            || (key.equals("strength") && settings.weight().isPresent());
    if (!idle && !value.equals(key.equals("temporal") ? NONE : AUTO)) {
      entries.add(new Entry(key, value));
    } else if (key.equals("max")) {
      entries.add(new Entry(key, NONE));
    }
  }

  /** The entries as {@code key=value}, with spaces between them. */
  public static String text(Settings settings, int observations) {
    List<String> words = new ArrayList<>();
    for (Entry entry : of(settings, observations)) {
      words.add(entry.key() + "=" + entry.value());
    }
    return String.join(" ", words);
  }

  /**
   * The reverse of {@link #text}.
   *
   * @throws IllegalArgumentException for any other text
   */
  public static Settings parse(String text) {
    Settings settings = Settings.automatic();
    for (String word : text.split(" ", -1)) {
      int equals = word.indexOf('=');
      settings =
          with(settings, word.substring(0, Math.max(0, equals)), word.substring(equals + 1))
              .orElseThrow(() -> new IllegalArgumentException("Unknown key in " + word));
    }
    return settings;
  }

  /**
   * The settings with one more value; empty if the key is none of theirs. A key of a later
   * observation ends in its number, as {@code gain2} does.
   */
  public static Optional<Settings> with(Settings settings, String key, String value) {
    for (Property<Settings> property : OF_SETTINGS) {
      if (property.key().equals(key)) {
        return Optional.of(property.change(settings, value));
      }
    }
    for (Property<Refinement> property : OF_REFINEMENT) {
      if (property.key().equals(key)) {
        return Optional.of(settings.withRefinement(property.change(settings.refinement(), value)));
      }
    }
    int end = key.length();
    while (end > 0 && Character.isDigit(key.charAt(end - 1))) {
      end--;
    }
    for (Property<Levels> property : OF_LEVELS) {
      if (property.key().equals(key.substring(0, end))) {
        int k = end == key.length() ? 0 : Integer.parseInt(key.substring(end)) - 1;
        return Optional.of(settings.withLevels(k, property.change(settings.levels(k), value)));
      }
    }
    return Optional.empty();
  }
}
