package org.resolvent.job;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.resolvent.restore.Limit;
import org.resolvent.restore.Restoration;
import org.resolvent.restore.ResultFigures;
import org.resolvent.restore.Settings;
import org.resolvent.solver.Certificate;

/**
 * How solving went, for a piece or for a whole volume.
 *
 * @param certificate empty for several tiles, whose own say nothing about the whole, and where
 *     nothing was observed
 */
public record RunRecord(
    Settings resolved,
    int iterations,
    boolean converged,
    Optional<Certificate> certificate,
    ResultFigures figures,
    double seconds,
    List<String> warnings) {
  /** Copies the warnings. */
  public RunRecord {
    warnings = List.copyOf(warnings);
  }

  /** The record of a restoration, without its image. */
  public static RunRecord of(Restoration restoration) {
    return new RunRecord(
        restoration.resolved(),
        restoration.iterations(),
        restoration.converged(),
        Optional.of(restoration.certificate()),
        restoration.figures(),
        restoration.seconds(),
        restoration.warnings());
  }

  /** The outcome of a volume from those of its tiles, which were solved with {@code chosen}. */
  static RunRecord ofTiles(List<RunRecord> tiles, Settings chosen, int observations) {
    if (tiles.size() == 1) {
      return tiles.get(0);
    }
    Settings settings = chosen;
    for (int k = 0; k < observations; k++) {
      int observation = k;
      OptionalDouble saturation =
          tiles.stream()
              .flatMapToDouble(
                  tile -> tile.resolved.levels(observation).saturation().value().stream())
              .max();
      Limit limit = saturation.isPresent() ? Limit.of(saturation.getAsDouble()) : Limit.NONE;
      settings = settings.withLevels(k, settings.levels(k).withSaturation(limit));
    }
    return new RunRecord(
        settings,
        tiles.stream().mapToInt(RunRecord::iterations).max().orElseThrow(),
        tiles.stream().allMatch(RunRecord::converged),
        Optional.empty(),
        tiles.stream().map(RunRecord::figures).reduce(ResultFigures::worse).orElseThrow(),
        tiles.stream().mapToDouble(RunRecord::seconds).sum(),
        summarise(tiles));
  }

  /** One sentence for each kind of warning, however many tiles gave it with their own numbers. */
  private static List<String> summarise(List<RunRecord> tiles) {
    Map<String, List<String>> kinds = new LinkedHashMap<>();
    for (RunRecord tile : tiles) {
      for (String warning : tile.warnings) {
        kinds
            .computeIfAbsent(warning.replaceAll("[0-9.]+|s\\b", ""), kind -> new ArrayList<>())
            .add(warning);
      }
    }
    return kinds.values().stream()
        .map(
            same ->
                "In "
                    + same.size()
                    + " of "
                    + tiles.size()
                    + " tiles, the first of which says: "
                    + same.get(0))
        .toList();
  }
}
