package org.resolvent.batch;

import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.resolvent.io.ImageSource;
import org.resolvent.io.file.ImageFiles;
import org.resolvent.io.file.ResultFile;
import org.resolvent.job.Piece;
import org.resolvent.job.Plan;
import org.resolvent.job.Position;
import org.resolvent.job.Report;
import org.resolvent.job.RunRecord;
import org.resolvent.job.VolumeReport;
import org.resolvent.restore.Finding;

/** Turns the solved pieces of a file into its output, and remembers that it did. */
final class Assembly {
  private Assembly() {}

  static int pieceCount(Plan plan) {
    return Math.toIntExact(
        plan.tiling().count() * plan.layout().channels() * plan.layout().frames());
  }

  static Piece piece(Plan plan, int pieceNumber) {
    int tiles = (int) plan.tiling().count();
    int frames = plan.layout().frames();
    return plan.piece(
        new Position(pieceNumber / tiles / frames, pieceNumber / tiles % frames),
        pieceNumber % tiles);
  }

  /** The record of an output that was made from these options and images, and is unchanged. */
  static Optional<TaskStatus.Finished> finished(
      Store store, Item item, String digest, boolean earlier) {
    return StateRecord.read(store.done(item))
        .filter(
            state ->
                state.get("digest").equals(digest)
                    && state.get("output").equals(Digest.ofFile(store.output(item))))
        .map(
            state ->
                new TaskStatus.Finished(
                    state.all("row"), state.get("report"), state.all("warning"), earlier));
  }

  static TaskStatus.Finished write(Store store, Item item, Plan plan, SavedPlan saved) {
    List<VolumeReport> volumes = volumes(store, item, plan, saved);
    if (ZarrAssembly.suits(item)) {
      return remember(
          store, item, saved, new ZarrAssembly(store, item, plan, saved).commit(volumes));
    }
    try (ResultFile result =
        new ResultFile(
            store.output(item), plan.layout(), plan.metadata(), plan.request().storage())) {
      for (int pieceNumber = 0; pieceNumber < pieceCount(plan); pieceNumber++) {
        try (ImageSource file = ImageFiles.open(saved.pieceFile(store.work(item), pieceNumber))) {
          piece(plan, pieceNumber).pasteKept(file.volume(0, 0), result.sink());
        }
      }
      Report report =
          Report.of(plan.request(), volumes, plan.request().storage().clipping(result.sink()));
      result.commit(report.toInfo(result.sink().metadata().info()));
      return remember(store, item, saved, report);
    }
  }

  private static List<VolumeReport> volumes(Store store, Item item, Plan plan, SavedPlan saved) {
    List<VolumeReport> volumes = new ArrayList<>();
    List<RunRecord> tiles = new ArrayList<>();
    for (int pieceNumber = 0; pieceNumber < pieceCount(plan); pieceNumber++) {
      tiles.add(
          PieceFile.read(saved.pieceFile(store.work(item), pieceNumber))
              .orElseThrow(() -> lost(store, item)));
      if (tiles.size() == plan.tiling().count()) {
        Position position = piece(plan, pieceNumber).position();
        // An earlier release stored no findings.
        List<Finding> known = plan.observations().findings(position.channel());
        known.addAll(saved.findings().get(position.channel()));
        volumes.add(VolumeReport.of(plan, position, known, tiles));
        tiles.clear();
      }
    }
    return volumes;
  }

  private static TaskStatus.Finished remember(
      Store store, Item item, SavedPlan saved, Report report) {
    TaskStatus.Finished finished =
        new TaskStatus.Finished(
            report.volumes().stream()
                .map(volume -> Summary.cells(volume, report.warning()))
                .toList(),
            report.toJson(),
            Stream.concat(
                    report.volumes().stream()
                        .flatMap(volume -> volume.outcome().warnings().stream()),
                    report.warning().stream())
                .distinct()
                .toList(),
            false);
    new StateRecord()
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
