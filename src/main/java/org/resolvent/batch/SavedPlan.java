package org.resolvent.batch;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.resolvent.array.Shape;
import org.resolvent.job.plan.Plan;
import org.resolvent.job.report.Report;
import org.resolvent.job.request.Keys;
import org.resolvent.job.request.Position;
import org.resolvent.restore.Finding;
import org.resolvent.tile.Margin;
import org.resolvent.tile.Tiling;

/**
 * What every process has to agree on to solve the pieces of one file.
 *
 * @param digest of the options and the images
 * @param settings for each channel, as {@link Keys#text} writes them
 * @param findings for each channel, what arose while it was calibrated and cut
 */
record SavedPlan(
    String digest, Shape core, Margin margin, List<String> settings, List<List<Finding>> findings) {
  private static final String FILE = "plan.json";

  static Optional<SavedPlan> read(Path work, BatchSetup setup) {
    return StateRecord.read(work.resolve(FILE))
        .filter(setup::agreesWith)
        .map(
            state ->
                new SavedPlan(
                    state.get("digest"),
                    Tiling.parseSize(state.get("tile")),
                    new Margin(
                        state.integer("margin.0"),
                        state.integer("margin.1"),
                        state.integer("margin.2")),
                    state.all("settings"),
                    IntStream.range(0, state.all("settings").size())
                        .mapToObj(channel -> state.findings("finding." + channel))
                        .toList()));
  }

  static SavedPlan of(Plan plan, String digest) {
    List<Integer> channels = plan.observations().channels();
    int views = plan.request().inputs().size();
    return new SavedPlan(
        digest,
        plan.tiling().core(),
        plan.tiling().margin(),
        channels.stream()
            .map(channel -> Keys.text(plan.calibration(channel).stored(), views))
            .toList(),
        channels.stream().map(plan::findings).toList());
  }

  /** Whether its pieces are the same. */
  boolean isLike(SavedPlan other) {
    return file(Path.of(""), "").equals(other.file(Path.of(""), ""));
  }

  void write(Path work, BatchSetup setup) {
    StateRecord state = setup.record();
    IntStream.range(0, findings.size())
        .forEach(channel -> state.withFindings("finding." + channel, findings.get(channel)));
    state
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
    return file(work, pieceNumber + ".tif");
  }

  /** The same for the flaws of a frame. */
  Path flawFile(Path work, Position position) {
    return file(work, position.channel() + "-" + position.frame() + ".flaws");
  }

  private Path file(Path work, String ending) {
    return work.resolve(
        Digest.of(digest + core + margin + settings + Report.version()) + "-" + ending);
  }
}
