package org.resolvent.batch;

import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.resolvent.io.ImageFiles;
import org.resolvent.io.ImageSource;
import org.resolvent.io.TiffWriter;
import org.resolvent.job.Keys;
import org.resolvent.job.Outcome;
import org.resolvent.job.Piece;
import org.resolvent.job.Plan;
import org.resolvent.job.Position;
import org.resolvent.job.Report;
import org.resolvent.job.VolumeReport;

/** Turns the solved units of a file into its output, and remembers that it did. */
final class Assembly {
  private Assembly() {}

  static int units(Plan plan) {
    return Math.toIntExact(
        plan.tiling().count() * plan.layout().channels() * plan.layout().frames());
  }

  static Piece piece(Plan plan, int unit) {
    int tiles = (int) plan.tiling().count();
    int frames = plan.layout().frames();
    return plan.piece(new Position(unit / tiles / frames, unit / tiles % frames), unit % tiles);
  }

  /** The record of an output that was made from these options and images, and is unchanged. */
  static Optional<Reply.Finished> finished(Store store, Item item, String digest, boolean earlier) {
    return Note.read(store.done(item))
        .filter(
            note ->
                note.get("digest").equals(digest)
                    && note.get("output").equals(Digest.ofFile(store.output(item))))
        .map(
            note ->
                new Reply.Finished(
                    note.all("row"), note.get("report"), note.all("warning"), earlier));
  }

  static Reply.Finished write(Store store, Item item, Plan plan, SavedPlan saved) {
    List<VolumeReport> volumes = new ArrayList<>();
    Report report;
    try (TiffWriter writer = new TiffWriter(store.output(item), plan.layout(), plan.metadata())) {
      List<Outcome> tiles = new ArrayList<>();
      for (int unit = 0; unit < units(plan); unit++) {
        Piece piece = piece(plan, unit);
        Path path = saved.part(store.work(item), unit);
        tiles.add(Part.read(path).orElseThrow(() -> lost(store, item)));
        try (ImageSource part = ImageFiles.open(path)) {
          piece.pasteKept(part.volume(0, 0), writer);
        }
        if (tiles.size() == plan.tiling().count()) {
          volumes.add(
              plan.report(
                  piece.position(),
                  Keys.parse(saved.settings().get(piece.position().channel())),
                  tiles));
          tiles.clear();
        }
      }
      report = plan.report(volumes);
      writer.commit(report.toJson());
    }
    Reply.Finished finished =
        new Reply.Finished(
            report.volumes().stream().map(Summary::cells).toList(),
            report.toJson(),
            volumes.stream()
                .flatMap(volume -> volume.outcome().warnings().stream())
                .distinct()
                .toList(),
            false);
    new Note()
        .with("digest", saved.digest())
        .with("output", Digest.ofFile(store.output(item)))
        .with("report", finished.report())
        .withAll("row", finished.rows())
        .withAll("warning", finished.warnings())
        .write(store.done(item));
    store.clear(item);
    return finished;
  }

  static UncheckedIOException lost(Store store, Item item) {
    return new UncheckedIOException(
        "The tiles of "
            + item.name()
            + " are missing from "
            + store.work(item)
            + ": put the output on a file system that all machines share, and run the batch again.",
        new NoSuchFileException(store.work(item).toString()));
  }
}
