package org.resolvent.io.ome;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.resolvent.core.BadInputException;
import org.resolvent.io.JsonTree;
import org.resolvent.io.Layout;
import org.resolvent.io.StatedChannel;
import org.resolvent.io.StatedOptics;
import org.resolvent.io.vendor.LeicaHeader;
import org.resolvent.io.vendor.SeriesLines;
import org.resolvent.io.vendor.Vendors;

/**
 * The optics of a window, or of a stack that was saved from one. The OME-XML and the Info that
 * Bio-Formats has left describe the file that was opened, and count as far as they still fit.
 */
public final class InfoOptics {
  private static final String WHICH_SERIES =
      "has the metadata of several series with different optics, and neither its title nor its labels say which it is";
  private static final String WHICH_CHANNEL =
      "has the metadata of channels that may have been arranged, split or dropped since, and no labels that say which is which";

  /** What is said about one series. */
  private record Series(StatedOptics modelled, String lines, int channels) {}

  private final Lineage lineage;
  private final List<OmeImage> images;
  private final SeriesLines info;
  private final Optional<Path> file;

  /** The series that it may have come from, by their numbers. */
  private final Map<Integer, String> names;

  private InfoOptics(String xml, String text, Lineage lineage, Optional<Path> file) {
    this.file = file;
    images =
        Stream.of(xml, text)
            .filter(OmeImage::isDescribedBy)
            .findFirst()
            .map(InfoOptics::images)
            .orElse(List.of());
    // A result's own OME-XML is newer than its source's lines and labels.
    boolean ownXml = text.startsWith("{") && !images.isEmpty();
    info = new SeriesLines(ownXml ? "" : linesOfSource(text));
    this.lineage =
        ownXml
            ? new Lineage(lineage.title(), lineage.layout(), List.of(), lineage.edited())
            : lineage;
    names = new TreeMap<>(info.opened());
    List<String> unlisted =
        images.isEmpty() ? info.namesInKeys() : images.stream().map(OmeImage::name).toList();
    if (names.isEmpty()) {
      IntStream.range(0, Math.max(1, unlisted.size()))
          .forEach(n -> names.put(n, n < unlisted.size() ? unlisted.get(n).strip() : ""));
    }
  }

  /**
   * Either text may be OME-XML, and the Info may be in a vendor's words.
   *
   * @param file what the window was opened from, if that is known
   */
  public static StatedOptics of(String xml, String info, Lineage lineage, Optional<Path> file) {
    return new InfoOptics(xml, info, lineage, file).read();
  }

  private static List<OmeImage> images(String xml) {
    try {
      return OmeImage.all(xml, Path.of(""));
    } catch (BadInputException damaged) {
      return List.of(); // The pixels do not depend on it.
    }
  }

  /** A result's Info is its report, which holds the Info of its source. */
  private static String linesOfSource(String text) {
    if (!text.startsWith("{")) {
      return text;
    }
    try {
      return linesOfSource(
          JsonTree.parse(text, Path.of("")).get("source_info").items().stream()
              .map(JsonTree::text)
              .collect(Collectors.joining("\n")));
    } catch (BadInputException noReport) {
      return text;
    }
  }

  private StatedOptics read() {
    List<String> possible = lineage.seriesAmong(List.copyOf(names.values()));
    List<StatedOptics> stated =
        names.keySet().stream()
            .filter(number -> possible.contains(names.get(number)))
            .map(this::series)
            .distinct()
            .map(this::optics)
            .distinct()
            .limit(2)
            .toList();
    return stated.size() == 1 ? stated.get(0) : StatedOptics.NONE.withDoubt(WHICH_SERIES);
  }

  private Series series(int number) {
    String name = names.getOrDefault(number, "");
    Optional<OmeImage> image = images.stream().skip(number).findFirst();
    String passedOn = info.of(name, names.values());
    String lines = passedOn + image.map(OmeImage::originalLines).orElse("");
    return new Series(
        image.map(OmeImage::modelled).orElse(StatedOptics.NONE),
        file.map(path -> LeicaHeader.over(lines, path, number, name)).orElse(lines),
        lineage
            .channelsOfSource()
            .or(
                () ->
                    SeriesLines.size(passedOn, 'C')
                        .filter(count -> count <= OmeImage.MOST_CHANNELS))
            .or(() -> image.map(OmeImage::channels))
            .orElse(lineage.layout().channels()));
  }

  private StatedOptics optics(Series series) {
    int count = series.channels();
    StatedOptics source = Vendors.over(series.modelled().fittedTo(count), series.lines(), count);
    StatedOptics own =
        lineage
            .places(IntStream.range(0, count).mapToObj(c -> source.channel(c).name()).toList())
            .map(places -> source.withChannels(places.stream().map(source::channel).toList()))
            .orElseGet(() -> pooled(source));
    return own.oddAxes().isEmpty() || hasItsSize(series.lines())
        ? own
        : own.withOddAxes("")
            .withDoubt(
                "has the metadata of a file that "
                    + own.oddAxes()
                    + ", and its own axes are taken to have been put right");
  }

  private StatedOptics pooled(StatedOptics source) {
    StatedOptics pooled = source.pooled(lineage.layout().channels());
    StatedChannel shared = pooled.channel(0);
    boolean alike =
        source.channels().stream()
            .allMatch(
                each ->
                    shared.or(StatedChannel.named(each.name())).equals(each)
                        && shared.isTransmitted() == each.isTransmitted());
    return alike ? pooled : pooled.withDoubt(WHICH_CHANNEL);
  }

  /** Reslicing and reducing change it. */
  private boolean hasItsSize(String lines) {
    Layout layout = lineage.layout();
    return Map.of('Y', layout.shape().height(), 'Z', layout.shape().depth(), 'T', layout.frames())
        .entrySet()
        .stream()
        .allMatch(
            axis ->
                SeriesLines.size(lines, axis.getKey()).stream().allMatch(axis.getValue()::equals));
  }
}
