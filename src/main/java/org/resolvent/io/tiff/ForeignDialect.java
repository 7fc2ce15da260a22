package org.resolvent.io.tiff;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.resolvent.core.Words;

/**
 * Knows a TIFF whose writer keeps the axes in a way that is not read here, so its pages need not be
 * z.
 */
final class ForeignDialect {
  /**
   * A program, with a field of its own or 0, and how its description or its name as software
   * starts.
   */
  private record Writer(String name, int tag, String words) {
    boolean wrote(TiffDirectory fields, String description, String software) {
      Pattern start = Pattern.compile(words);
      return (tag > 0 && fields.has(tag))
          || (!words.isEmpty()
              && Stream.of(description, software)
                  .anyMatch(text -> start.matcher(text).lookingAt()));
    }
  }

  private static final List<Writer> WRITERS =
      List.of(
          new Writer("FluoView or Andor iQ", 34_361, ""),
          new Writer("FluoView or Andor iQ", 34_362, "Andor"),
          new Writer("NIS-Elements", 65_332, ""),
          new Writer("Micro-Manager", 51_123, ""),
          new Writer("MetaMorph", 0, "\\s*<MetaData>"),
          new Writer("Volocity or Openlab", 0, "(?s).*Improvision"),
          new Writer("HCImage or SimplePCI", 0, "\\s*Created by Hamamatsu"),
          new Writer("Leica TCS", 0, "TCS"),
          new Writer("SlideBook", 0, "SlideBook"),
          new Writer("Vectra", 0, "PerkinElmer-QPI"),
          new Writer("ScanImage", 0, "state\\.|(?s).*scanimage\\.SI\\d"));

  /** Any other description counts if it gives several channels or times, or lists such an axis. */
  private static final Pattern AXES =
      Pattern.compile(
          "(?i)(channels|channel_?count|wavelengths|time[ _]?points|size_?[ct])[\"']? ?[=:>] ?[\"']?([2-9]|[1-9]\\d+)(?![\\d.])"
              + "|\\b(axes|dims|dimension_?order)[\"']? ?[=:>] ?[\"']?[xyz]*[ct][xyzct]*\\b");

  private ForeignDialect() {}

  /** A fact that goes on from "The file NAME", if it is in such a dialect. */
  static Optional<String> of(TiffPages pages) {
    if (pages.count() == 1) {
      return Optional.empty();
    }
    TiffDirectory fields = pages.firstDirectory();
    String description = fields.text(Tag.DESCRIPTION);
    String software = fields.text(Tag.SOFTWARE);
    return WRITERS.stream()
        .filter(writer -> writer.wrote(fields, description, software))
        .findFirst()
        .map(writer -> "keeps its axes in the manner of " + writer.name())
        .or(
            () ->
                AXES.matcher(description)
                    .results()
                    .findFirst()
                    .map(
                        found ->
                            "describes its axes in words of its own ("
                                + Words.quoted(found.group())
                                + ")"));
  }
}
