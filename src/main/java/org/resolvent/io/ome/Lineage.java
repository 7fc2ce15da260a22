package org.resolvent.io.ome;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.resolvent.io.Layout;

/**
 * What a window, or a stack that was saved from one, shows of where it came from. ImageJ hands the
 * Info on unchanged when channels are arranged, split or dropped, but each plane keeps its label,
 * which Bio-Formats writes as "c:2/3 z:1/8 - series".
 *
 * @param labels one for each plane, or none
 * @param edited whether it may have been changed since it was opened
 */
public record Lineage(String title, Layout layout, List<String> labels, boolean edited) {
  private static final Pattern CHANNEL =
      Pattern.compile("(?<![a-z])c:([1-9]\\d{0,3})/([1-9]\\d{0,3})");
  private static final Pattern SERIES = Pattern.compile("^(?:\\S+:\\d+/\\d+,? )*- (.+)");

  /** Of the series in its metadata, those that it may be. */
  List<String> seriesAmong(List<String> names) {
    Set<String> labelled =
        labels.stream()
            .flatMap(label -> SERIES.matcher(label).results())
            .map(found -> found.group(1).strip())
            .collect(Collectors.toSet());
    if (names.stream().anyMatch(labelled::contains)) {
      return names.stream().filter(labelled::contains).toList();
    }
    // Saving adds an ending to the title, and duplicating a number.
    String unsaved = title.replaceFirst("(?i)\\.tiff?$", "");
    return Stream.of(title, unsaved, unsaved.replaceFirst("(-\\d+)+$", ""))
        .flatMap(
            text ->
                names.stream()
                    .filter(name -> (" - " + text).endsWith(" - " + name))
                    .sorted(Comparator.comparingInt(name -> -name.length())))
        .findFirst()
        .map(List::of)
        .orElse(names);
  }

  /** How many channels its source had, if the labels say so. */
  Optional<Integer> channelsOfSource() {
    return labels.stream()
        .flatMap(label -> CHANNEL.matcher(label).results())
        .findFirst()
        .map(found -> Integer.parseInt(found.group(2)));
  }

  /**
   * For each channel its place among those of the source, which has these names; if that is known.
   */
  Optional<List<Integer>> places(List<String> names) {
    List<String> numbers =
        IntStream.rangeClosed(1, names.size())
            .mapToObj(c -> "c:" + c + "/" + names.size())
            .toList();
    if (channelsOfSource().isPresent()) {
      return places(
          numbers,
          label -> CHANNEL.matcher(label).results().map(MatchResult::group).findFirst().orElse(""));
    }
    boolean untouched = names.size() == layout.channels() && (!edited || names.size() == 1);
    return places(names, label -> label)
        .or(
            () ->
                Optional.of(IntStream.range(0, names.size()).boxed().toList())
                    .filter(same -> untouched));
  }

  /** All planes of a channel have to bear one of the marks, and no other channel the same. */
  private Optional<List<Integer>> places(List<String> marks, UnaryOperator<String> markOf) {
    List<Integer> places = new ArrayList<>();
    for (int plane = 0; plane < labels.size(); plane++) {
      String mark = markOf.apply(labels.get(plane));
      int place = mark.isEmpty() ? -1 : marks.indexOf(mark);
      if (plane < layout.channels() && !places.contains(place)) {
        places.add(place);
      }
      if (place < 0
          || place != marks.lastIndexOf(mark)
          || places.indexOf(place) != plane % layout.channels()) {
        return Optional.empty();
      }
    }
    return Optional.of(places).filter(found -> found.size() == layout.channels());
  }
}
