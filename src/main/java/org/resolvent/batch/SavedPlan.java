package org.resolvent.batch;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.resolvent.array.Shape;
import org.resolvent.job.Keys;
import org.resolvent.tile.Margin;
import org.resolvent.tile.Tiling;

/**
 * What every process has to agree on to solve the units of one file.
 *
 * @param digest of the options and the images
 * @param settings for each channel, as {@link Keys#text} writes them
 */
record SavedPlan(String digest, Shape core, Margin margin, List<String> settings) {
  private static final String FILE = "plan.properties";

  static Optional<SavedPlan> read(Path work) {
    return Note.read(work.resolve(FILE))
        .map(
            note ->
                new SavedPlan(
                    note.get("digest"),
                    Tiling.parseSize(note.get("tile")),
                    new Margin(
                        note.integer("margin.0"),
                        note.integer("margin.1"),
                        note.integer("margin.2")),
                    note.all("settings")));
  }

  void write(Path work) {
    new Note()
        .with("digest", digest)
        .with("tile", Tiling.formatSize(core))
        .withAll("margin", List.of(margin.x(), margin.y(), margin.z()))
        .withAll("settings", settings)
        .write(work.resolve(FILE));
  }

  /** A unit's file. Its name ties it to this plan, so a late task of an older one does no harm. */
  Path part(Path work, int unit) {
    return work.resolve(Digest.of(digest + core + margin + settings) + "-" + unit + ".tif");
  }
}
