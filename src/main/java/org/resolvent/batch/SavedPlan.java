package org.resolvent.batch;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.resolvent.array.Shape;
import org.resolvent.job.Keys;
import org.resolvent.job.Report;
import org.resolvent.tile.Margin;
import org.resolvent.tile.Tiling;

/**
 * What every process has to agree on to solve the pieces of one file.
 *
 * @param digest of the options and the images
 * @param settings for each channel, as {@link Keys#text} writes them
 */
record SavedPlan(String digest, Shape core, Margin margin, List<String> settings) {
  private static final String FILE = "plan.properties";

  static Optional<SavedPlan> read(Path work) {
    return StateRecord.read(work.resolve(FILE))
        .map(
            state ->
                new SavedPlan(
                    state.get("digest"),
                    Tiling.parseSize(state.get("tile")),
                    new Margin(
                        state.integer("margin.0"),
                        state.integer("margin.1"),
                        state.integer("margin.2")),
                    state.all("settings")));
  }

  void write(Path work) {
    new StateRecord()
        .with("digest", digest)
        .with("tile", Tiling.formatSize(core))
        .withAll("margin", List.of(margin.x(), margin.y(), margin.z()))
        .withAll("settings", settings)
        .write(work.resolve(FILE));
  }

  /**
   * A piece's file. Its name ties it to this plan and this release, so that neither a late task of
   * an older plan nor another release's tile gets into a result.
   */
  Path pieceFile(Path work, int pieceNumber) {
    return work.resolve(
        Digest.of(digest + core + margin + settings + Report.version())
            + "-"
            + pieceNumber
            + ".tif");
  }
}
