package org.resolvent.command.dialog;

import java.util.List;
import org.resolvent.command.option.Option;
import org.resolvent.command.option.Trait;

/** A medium and its refractive index, as a key takes it. */
record Medium(String name, String index) {
  private static final List<Medium> IMMERSIONS =
      List.of(
          new Medium("air", "1"),
          new Medium("water", "1.333"),
          new Medium("silicone oil", "1.406"),
          new Medium("glycerol", "1.47"),
          new Medium("oil", "1.515"));
  private static final List<Medium> MOUNTANTS =
      List.of(
          new Medium("water or buffer", "1.333"),
          new Medium("living cells", "1.37"),
          new Medium("Vectashield", "1.45"),
          new Medium("glycerol, ProLong Gold", "1.47"),
          new Medium("97% TDE", "1.515"),
          new Medium("ProLong Glass", "1.52"));

  /** The media that an option offers by name. */
  static List<Medium> of(Option option) {
    return option.has(Trait.IMMERSION)
        ? IMMERSIONS
        : option.has(Trait.MOUNTANT) ? MOUNTANTS : List.of();
  }

  /** The index of a named medium; any other text as it is. */
  static String indexOf(String text, List<Medium> media) {
    return media.stream()
        .filter(
            medium -> text.equals(medium.toString()) || text.strip().equalsIgnoreCase(medium.name))
        .map(Medium::index)
        .findFirst()
        .orElse(text);
  }

  /** The reverse of {@link #indexOf}. */
  static String nameOf(String text, List<Medium> media) {
    return media.stream()
        .filter(medium -> medium.index.equals(text))
        .map(Medium::toString)
        .findFirst()
        .orElse(text);
  }

  @Override
  public String toString() {
    return name + " (" + index + ")";
  }
}
