package org.resolvent.batch;

import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.resolvent.io.Checksum;
import org.resolvent.io.ImageSource;
import org.resolvent.io.file.ImageFiles;
import org.resolvent.io.file.ResultFile;
import org.resolvent.job.plan.Glimpse;
import org.resolvent.job.plan.Piece;
import org.resolvent.job.plan.Plan;
import org.resolvent.job.report.Records;
import org.resolvent.job.report.Report;
import org.resolvent.job.report.RunRecord;
import org.resolvent.job.report.VolumeReport;
import org.resolvent.job.request.Position;
import org.resolvent.restore.Finding;
import org.resolvent.restore.Verdict;

/** Turns the solved pieces of a file into its output, and remembers that it did. */
final class Assembly {
  private final BatchSetup setup;
  private final Store store;
  private final Item item;
  private final Plan plan;
  private final SavedPlan saved;
  private final List<String> warnings = new ArrayList<>();
  private final List<VolumeReport> doubtful = new ArrayList<>();
  private final List<Function<Optional<String>, String>> rows = new ArrayList<>();
  private TaskStatus.@Nullable Finished finished;

  Assembly(BatchSetup setup, Item item, Plan plan, SavedPlan saved) {
    this.setup = setup;
    this.item = item;
    this.plan = plan;
    this.saved = saved;
    store = setup.store();
  }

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
                    && new Ownership(store).stands(item, state))
        .map(
            state ->
                new TaskStatus.Finished(
                    state.all("row"),
                    state.get("report"),
                    state.all("warning"),
                    state.get("verdict").isEmpty() ? null : Verdict.valueOf(state.get("verdict")),
                    earlier));
  }

  /** Call it once. */
  TaskStatus.Finished write() {
    try (Records records = new Records(plan, warnings::add)) {
      eachVolume(
          volume -> {
            records.add(volume);
            note(volume);
          });
      if (ZarrAssembly.suits(item)) {
        new ZarrAssembly(store, item, plan, saved).commit(records, this::remember);
      } else {
        paste(records);
      }
    }
    store.clear(item);
    return Objects.requireNonNull(finished);
  }

  private void note(VolumeReport volume) {
    List<Object> cells = Summary.cells(volume);
    List<String> own = volume.outcome().warnings();
    Verdict verdict = volume.outcome().verdict();
    rows.add(ofFile -> Summary.row(cells, own, ofFile, verdict));
    if (verdict != Verdict.SOUND) {
      doubtful.add(volume);
    }
  }

  private void paste(Records records) {
    try (ResultFile result =
        new ResultFile(
            store.output(item), plan.layout(), plan.metadata(), plan.request().storage())) {
      for (int pieceNumber = 0; pieceNumber < pieceCount(plan); pieceNumber++) {
        try (ImageSource file = ImageFiles.open(saved.pieceFile(store.work(item), pieceNumber))) {
          piece(plan, pieceNumber).pasteKept(file.volume(0, 0), result.sink());
        }
      }
      Report report = records.report(plan.request().storage().clipping(result.sink()));
      result.commit(
          report.toInfo(result.sink().metadata().info()),
          draft -> remember(new Draft(draft, Checksum.of(draft), report)));
    }
  }

  private void eachVolume(Consumer<VolumeReport> volumes) {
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

  private void remember(Draft draft) {
    Optional<String> ofFile = draft.report().warning();
    ofFile.ifPresent(warnings::add);
    List<String> lines = rows.stream().map(row -> row.apply(ofFile)).toList();
    String report = draft.report().listing(doubtful).toJson();
    Verdict verdict =
        doubtful.stream()
            .map(volume -> volume.outcome().verdict())
            .max(Comparator.naturalOrder())
            .orElse(Verdict.SOUND);
    StateRecord done =
        setup
            .record()
            .with("digest", saved.digest())
            .with("report", report)
            .with("verdict", verdict)
            .withAll("row", lines)
            .withAll("warning", warnings);
    new Ownership(store).admit(item, draft, done).ifPresent(warnings::add);
    finished = new TaskStatus.Finished(lines, report, warnings, verdict, false);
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
