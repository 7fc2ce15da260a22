package org.resolvent.batch;

import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.resolvent.io.ImageSource;
import org.resolvent.io.file.ImageFiles;
import org.resolvent.io.file.ResultFile;
import org.resolvent.job.Glimpse;
import org.resolvent.job.Piece;
import org.resolvent.job.Plan;
import org.resolvent.job.Position;
import org.resolvent.job.Records;
import org.resolvent.job.Report;
import org.resolvent.job.RunRecord;
import org.resolvent.job.VolumeReport;
import org.resolvent.restore.Finding;
import org.resolvent.restore.Verdict;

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
  static Optional<TaskStatus.Finished> finished(BatchSetup setup, Item item, boolean earlier) {
    Store store = setup.store();
    return StateRecord.read(store.done(item))
        .filter(
            state ->
                state.get("digest").equals(setup.digest(item))
                    && setup.agreesWith(state)
                    && state.get("output").equals(Digest.ofFile(store.output(item))))
        .map(
            state ->
                new TaskStatus.Finished(
                    state.all("row"),
                    state.get("report"),
                    state.all("warning"),
                    state.get("verdict").isEmpty() ? null : Verdict.valueOf(state.get("verdict")),
                    earlier));
  }

  static TaskStatus.Finished write(BatchSetup setup, Item item, Plan plan, SavedPlan saved) {
    List<String> warnings = new ArrayList<>();
    Set<Verdict> verdicts = EnumSet.of(Verdict.SOUND);
    List<Function<Optional<String>, String>> rows = new ArrayList<>();
    try (Records records = new Records(plan, warnings::add)) {
      eachVolume(
          setup.store(),
          item,
          plan,
          saved,
          volume -> {
            records.add(volume);
            List<Object> cells = Summary.cells(volume);
            List<String> own = volume.outcome().warnings();
            Verdict verdict = volume.outcome().verdict();
            verdicts.add(verdict);
            rows.add(ofFile -> Summary.row(cells, own, ofFile, verdict));
          });
      Report report =
          ZarrAssembly.suits(item)
              ? new ZarrAssembly(setup.store(), item, plan, saved).commit(records)
              : paste(setup.store(), item, plan, saved, records);
      report.warning().ifPresent(warnings::add);
      return remember(
          setup,
          item,
          saved,
          new TaskStatus.Finished(
              rows.stream().map(row -> row.apply(report.warning())).toList(),
              report.toJson(),
              warnings,
              Collections.max(verdicts),
              false));
    }
  }

  private static Report paste(Store store, Item item, Plan plan, SavedPlan saved, Records records) {
    try (ResultFile result =
        new ResultFile(
            store.output(item), plan.layout(), plan.metadata(), plan.request().storage())) {
      for (int pieceNumber = 0; pieceNumber < pieceCount(plan); pieceNumber++) {
        try (ImageSource file = ImageFiles.open(saved.pieceFile(store.work(item), pieceNumber))) {
          piece(plan, pieceNumber).pasteKept(file.volume(0, 0), result.sink());
        }
      }
      Report report = records.report(plan.request().storage().clipping(result.sink()));
      result.commit(report.toInfo(result.sink().metadata().info()));
      return report;
    }
  }

  private static void eachVolume(
      Store store, Item item, Plan plan, SavedPlan saved, Consumer<VolumeReport> volumes) {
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
        try (Mosaic result =
            new Mosaic(plan, number -> saved.pieceFile(store.work(item), number))) {
          volumes.accept(
              VolumeReport.of(plan, position, known, tiles, Glimpse.of(plan, position, result)));
        }
        tiles.clear();
      }
    }
  }

  private static TaskStatus.Finished remember(
      BatchSetup setup, Item item, SavedPlan saved, TaskStatus.Finished finished) {
    Store store = setup.store();
    setup
        .record()
        .with("digest", saved.digest())
        .with("output", Digest.ofFile(store.output(item)))
        .with("report", finished.report())
        .with("verdict", String.valueOf(finished.verdict()))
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
