package org.resolvent.io.ome;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.resolvent.core.BadInputException;
import org.resolvent.io.Layout;
import org.resolvent.io.StatedChannel;
import org.resolvent.io.StatedOptics;
import org.resolvent.psf.Modality;
import org.resolvent.psf.sampling.Numbers;

/**
 * The optics in the Info that Bio-Formats leaves on a window: lines of "key = value" in each
 * vendor's words. A key is known by its end, and a value counts only if all lines that give it
 * agree.
 */
public final class InfoOptics {
  private static final Pattern CHANNEL =
      Pattern.compile("#(\\d{1,3})$|(?:channel|wavelength) ?(\\d{1,3})\\b");
  private static final Pattern NUMBER =
      Pattern.compile("^\\d{1,9}(?:[.,]\\d{1,20})?(?:[eE][-+]?\\d{1,3})?");

  /** As engraved: 63x/1.40 Oil. */
  private static final Pattern ENGRAVING = Pattern.compile("\\d ?x ?/ ?([01][.,]\\d{1,2})");

  private static final int LONGEST_LINE = 400;

  /** A line with its key in plain letters, and the channel that the key names, or 0. */
  private record Line(String key, int channel, String value) {}

  private final List<Line> lines;

  private InfoOptics(String info) {
    lines =
        info.lines()
            .filter(line -> line.length() < LONGEST_LINE && line.contains(" = "))
            .map(InfoOptics::line)
            .toList();
  }

  private static Line line(String text) {
    String[] parts = text.toLowerCase(Locale.ROOT).split(" = ", 2);
    Matcher number = CHANNEL.matcher(parts[0].strip());
    int channel =
        number.find() ? Integer.parseInt(number.group(number.group(1) == null ? 2 : 1)) : 0;
    return new Line(parts[0].replaceAll("[^a-z]", ""), channel, parts[1].strip());
  }

  /** What an image's OME-XML states if it has any that suits it, and else what its Info does. */
  public static StatedOptics of(String xml, String info, String title, Layout layout) {
    Optional<StatedOptics> described =
        Stream.of(xml, info)
            .filter(OmeImage::isDescribedBy)
            .flatMap(text -> fromXml(text, title, layout).stream())
            .findFirst();
    if (described.isEmpty()) {
      return new InfoOptics(info).optics(layout.channels());
    }
    return described.get().na() > 0 ? described.get() : orElse(described.get(), info, layout);
  }

  /** What an Info states, if that has an aperture, and else other optics. */
  public static StatedOptics orElse(StatedOptics other, String info, Layout layout) {
    StatedOptics stated = new InfoOptics(info).optics(layout.channels());
    return stated.na() > 0 ? stated : other;
  }

  /** Of several images it takes the one that the title names, unless all have the same optics. */
  private static Optional<StatedOptics> fromXml(String xml, String title, Layout layout) {
    try {
      List<OmeImage> images = OmeImage.all(xml, Path.of(""));
      List<OmeImage> named =
          images.stream()
              .filter(image -> !image.name().isEmpty() && title.endsWith(image.name()))
              .toList();
      List<StatedOptics> stated =
          (named.isEmpty() ? images : named).stream().map(OmeImage::optics).distinct().toList();
      return stated.size() == 1 ? Optional.of(stated.get(0).fittedTo(layout)) : Optional.empty();
    } catch (BadInputException damaged) {
      return Optional.empty(); // The window's pixels do not depend on it.
    }
  }

  private StatedOptics optics(int channels) {
    Optional<String> engraving =
        agreed("objective(name|model)?", line -> ENGRAVING.matcher(line.value()).find());
    double na = number(agreed("lensna|numericalaperture|objective(lens)?na(value)?", line -> true));
    Matcher engraved = ENGRAVING.matcher(engraving.orElse(""));
    StatedOptics found =
        new StatedOptics(
            na > 0 || !engraved.find() ? na : number(Optional.of(engraved.group(1))),
            number(agreed("refracti(ve|on)index|drefractindex", line -> true)),
            immersion(agreed("immersion", line -> true).or(() -> engraving).orElse("")),
            Double.NaN,
            IntStream.rangeClosed(1, channels)
                .mapToObj(number -> channel(number, channels))
                .toList(),
            "Info");
    return found.na() > 0 || found.immersionIndex() > 0 || !found.channels().isEmpty()
        ? found
        : StatedOptics.NONE;
  }

  private StatedChannel channel(int number, int channels) {
    return new StatedChannel(
        "",
        mode(ofChannel("acquisitionmode|modality", number, channels, true).orElse("")),
        number(ofChannel("emissionwavelength|^wavelengthinnm", number, channels, false)),
        number(ofChannel("excitationwavelength", number, channels, false)),
        Double.NaN,
        number(ofChannel("pinhole(size)?airy", number, channels, true)));
  }

  /**
   * Numbered lines count only if they are as many as the channels, which splitting an image
   * changes.
   */
  private Optional<String> ofChannel(String ending, int number, int channels, boolean shared) {
    int highest = matching(ending).mapToInt(Line::channel).max().orElse(0);
    Optional<String> forAll =
        shared || channels == 1 ? agreed(ending, line -> true) : Optional.empty();
    return highest == channels ? agreed(ending, line -> line.channel() == number) : forAll;
  }

  private Stream<Line> matching(String ending) {
    Predicate<String> ends = Pattern.compile("(" + ending + ")$").asPredicate();
    return lines.stream().filter(line -> ends.test(line.key()));
  }

  private Optional<String> agreed(String ending, Predicate<Line> counts) {
    List<String> values = matching(ending).filter(counts).map(Line::value).distinct().toList();
    return values.size() == 1 ? Optional.of(values.get(0)) : Optional.empty();
  }

  private static double number(Optional<String> text) {
    Matcher digits = NUMBER.matcher(text.orElse(""));
    double value = digits.find() ? Numbers.parse(digits.group().replace(',', '.'), 0) : 0;
    return value > 0 ? value : Double.NaN;
  }

  private static String immersion(String text) {
    if (text.contains("sil")) {
      return "Other";
    } else if (text.contains("oil")) {
      return "Oil";
    } else if (text.contains("glyc")) {
      return "Glycerol";
    }
    return text.contains("water") ? "Water" : text.matches("air|dry") ? "Air" : "";
  }

  private static String mode(String text) {
    if (text.contains("spinning")) {
      return StatedChannel.modeOf(Modality.SPINNING_DISC);
    } else if (text.matches(".*(multi|two).?photon.*")) {
      return StatedChannel.modeOf(Modality.TWO_PHOTON);
    } else if (text.contains("confocal")) {
      return StatedChannel.modeOf(Modality.CONFOCAL);
    } else if (text.matches("spim|.*light.?sheet.*")) {
      return StatedChannel.modeOf(Modality.LIGHT_SHEET);
    }
    return text.matches(".*wide.?field.*") ? StatedChannel.modeOf(Modality.WIDEFIELD) : "";
  }
}
