package org.resolvent.restore;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.resolvent.core.Internal;

/**
 * Something that the user should know about a restoration.
 *
 * @param observation the image that it is about, counted from 0
 * @param figures the numbers and names that its text gives, in order
 * @param remedy the options that would mend it, by key; empty if none is known
 */
public record Finding(
    Kind kind, int observation, List<Object> figures, Map<String, String> remedy) {
  /** How much attention it needs. */
  public enum Level {
    /** It says what was done. */
    NOTE,
    /** The result may not be what the user expects. */
    WARNING
  }

  /**
   * What findings of one code share.
   *
   * @param code as stable as an option's key
   * @param key the option that changes the finding, or ""
   * @param wording for {@link Finding#text}; it may change in any release
   */
  public record Kind(String code, Level level, String key, String wording) {
    /**
     * The wording is a format of the figures, in which {image} is the observation's name, and {s}
     * an s unless the first figure is 1.
     */
    @Internal
    public static Kind warning(String code, String key, String wording) {
      return new Kind(code, Level.WARNING, key, wording);
    }

    /** The same kind for a finding that needs no attention. */
    @Internal
    public Kind asNote() {
      return new Kind(code, Level.NOTE, key, wording);
    }

    /** A finding of this kind about an observation. */
    @Internal
    public Finding about(int observation, Object... figures) {
      return new Finding(this, observation, List.of(figures), Map.of());
    }
  }

  /** The finding in a sentence or two. */
  public String text() {
    boolean one = !figures.isEmpty() && figures.get(0).equals(1L);
    String format = kind.wording().replace("{image}", nameOf(observation));
    return String.format(Locale.ROOT, format.replace("{s}", one ? "" : "s"), figures.toArray());
  }

  /** The same with a remedy. */
  @Internal
  public Finding mendedBy(Map<String, String> options) {
    return new Finding(kind, observation, figures, new TreeMap<>(options));
  }

  /** Its text, and the remedy if it has one. */
  @Internal
  public String textWithRemedy() {
    return text() + (remedy.isEmpty() ? "" : " Remedy: " + remedyText() + ".");
  }

  /** The remedy as in a macro. */
  @Internal
  public String remedyText() {
    return remedy.entrySet().stream().map(Object::toString).collect(Collectors.joining(" "));
  }

  /** What messages call an observation. */
  @Internal
  public static String nameOf(int observation) {
    return observation == 0 ? "the image" : "image " + (observation + 1);
  }

  /** The texts of those that are warnings. */
  @Internal
  public static List<String> warnings(List<Finding> findings) {
    return findings.stream()
        .filter(f -> f.kind.level() == Level.WARNING)
        .map(Finding::text)
        .toList();
  }
}
