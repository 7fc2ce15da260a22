package org.resolvent.job.plan;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.resolvent.restore.Finding;

/** The kinds of finding about a job as a whole, and how those of tiles are joined. */
public final class Remarks {
  static final Finding.Kind FILE = Finding.Kind.warning("input-file", "image", "%s");
  static final Finding.Kind PSF = Finding.Kind.warning("psf-prepared", "psf", "%s");

  public static final Finding.Kind REFINED =
      new Finding.Kind("psf-refined", Finding.Level.NOTE, "refine_psf", "%s");
  static final Finding.Kind UNCALIBRATED =
      Finding.Kind.warning(
          "no-voxel-size",
          "pixel_size",
          "The image %s is not calibrated, and is assumed to have the others' voxel size.");
  static final Finding.Kind SECOND_PASS =
      Finding.Kind.warning(
          "looks-processed",
          "image",
          "Resolvent has restored {image} already, as its Info says. A second pass makes false detail: restore the raw image, with another strength if need be.");

  static final Finding.Kind NARROW_MARGINS =
      Finding.Kind.warning(
          "narrow-margins",
          "",
          "Memory allows margins of only %s voxels around each tile, in place of %s, so seams may show: give Java more memory.");
  static final Finding.Kind SMALL_TILES =
      Finding.Kind.warning(
          "small-tiles",
          "tile",
          "With their margins, tiles of %s voxels cover the image %d times, which is slow: tile is a size and not a count, so raise it or leave it at auto.");
  static final Finding.Kind RETREAT =
      Finding.Kind.warning(
          "memory-ran-out",
          "tile",
          "Memory ran out, so the work started again with smaller tiles.");

  /** A tile can give a code again, as for columns and then rows. */
  private record Topic(String code, int observation, int repeat) {}

  private Remarks() {}

  /** A finding whose words were stored. */
  public static Finding verbatim(
      String code, Finding.Level level, String key, int observation, String text) {
    return new Finding.Kind(code, level, key, "%s").about(observation, text);
  }

  /** One finding for each code and image, however many tiles gave it with their own figures. */
  public static List<Finding> ofTiles(List<List<Finding>> tiles) {
    Map<Topic, List<Finding>> topics = new LinkedHashMap<>();
    for (List<Finding> tile : tiles) {
      Set<Topic> seen = new HashSet<>();
      for (Finding found : tile) {
        Topic topic = new Topic(found.kind().code(), found.observation(), 0);
        while (!seen.add(topic)) {
          topic = new Topic(topic.code(), topic.observation(), topic.repeat() + 1);
        }
        topics.computeIfAbsent(topic, key -> new ArrayList<>()).add(found);
      }
    }
    return topics.values().stream().map(same -> joined(same, tiles.size())).toList();
  }

  private static Finding joined(List<Finding> same, int tiles) {
    Finding first = same.get(0);
    Finding.Kind kind = first.kind();
    return same.size() == tiles && distinct(same.stream()).size() == 1
        ? first
        : new Finding.Kind(
                kind.code(),
                kind.level(),
                kind.key(),
                "In %d of %d tiles, the first of which says: %s")
            .about(first.observation(), same.size(), tiles, first.text());
  }

  /** Without those that would read the same. */
  public static List<Finding> distinct(Stream<Finding> findings) {
    Map<String, Finding> byText = new LinkedHashMap<>();
    findings.forEach(finding -> byText.putIfAbsent(finding.text(), finding));
    return List.copyOf(byText.values());
  }
}
