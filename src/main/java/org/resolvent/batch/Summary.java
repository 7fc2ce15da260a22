package org.resolvent.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.resolvent.core.BadInputException;
import org.resolvent.core.Words;
import org.resolvent.io.Csv;
import org.resolvent.io.Json;
import org.resolvent.io.LocalPaths;
import org.resolvent.job.Listener;
import org.resolvent.job.report.Report;
import org.resolvent.job.report.RunRecord;
import org.resolvent.job.report.VolumeReport;
import org.resolvent.job.request.Keys;
import org.resolvent.restore.Verdict;
import org.resolvent.solver.Certificate;

/** What became of each file of a batch. */
public final class Summary {
  static final String FIRST_COLUMNS = "file,output,status,channel,frame,";
  private static final List<String> KEYS =
      List.of("noise", "sigma", "gain", "offset", "background", "regularizer", "weight", "aspect");
  private static final List<String> RUN =
      List.of(
          "iterations", "converged", "objective", "gap", "tiles", "seconds", "message", "verdict");

  private final Map<Item, TaskStatus> statuses = new LinkedHashMap<>();

  private final List<Path> aids;
  private final Store store;
  private String name = Batch.SUMMARY;

  /** {@code aids} are the PSFs, masks and other files that all items share. */
  Summary(List<Path> aids, Store store) {
    this.aids = aids;
    this.store = store;
  }

  void savedAs(Path file) {
    name = String.valueOf(file.getFileName());
  }

  /** That of its CSV in the output folder. */
  public String name() {
    return name;
  }

  void add(Item item, TaskStatus status) {
    statuses.put(
        item, status instanceof TaskStatus.Failed failed ? withoutPaths(item, failed) : status);
  }

  /** What is made of a summary is sent on, unlike the log. */
  private TaskStatus withoutPaths(Item item, TaskStatus.Failed failed) {
    List<Path> files = new ArrayList<>(aids);
    item.files().forEach(file -> files.add(Path.of(file)));
    files.add(store.output(item));
    return new TaskStatus.Failed(LocalPaths.strip(failed.sentence(), files));
  }

  /** The number of files. */
  public int files() {
    return statuses.size();
  }

  /** The files that an earlier run had finished. */
  public long skipped() {
    return statuses.values().stream()
        .filter(status -> status instanceof TaskStatus.Finished done && done.earlier())
        .count();
  }

  /** Of those, the files that another release made. */
  public long fromOtherReleases() {
    return statuses.entrySet().stream()
        .filter(
            entry ->
                entry.getValue() instanceof TaskStatus.Finished done
                    && !done.report().contains("\n  \"version\": \"" + Report.version() + "\""))
        .count();
  }

  /** The number of files whose verdict is not sound. */
  public long doubtful() {
    return statuses.values().stream()
        .filter(
            status ->
                status instanceof TaskStatus.Finished done
                    && done.verdict() != null
                    && done.verdict() != Verdict.SOUND)
        .count();
  }

  /** A page with a row for each file. */
  String toHtml() {
    return BatchIndex.of(statuses, store.folder());
  }

  /** The names of the files that failed. */
  public List<String> failed() {
    return statuses.entrySet().stream()
        .filter(entry -> entry.getValue() instanceof TaskStatus.Failed)
        .map(entry -> entry.getKey().name())
        .toList();
  }

  /** A volume's cells, from its channel on, but for the message. */
  static List<Object> cells(VolumeReport volume) {
    RunRecord outcome = volume.outcome();
    List<Object> cells =
        new ArrayList<>(List.of(volume.position().channel() + 1, volume.position().frame() + 1));
    for (String key : KEYS) {
      cells.add(
          volume.resolved().stream()
              .filter(entry -> entry.key().equals(key))
              .findFirst()
              .map(Keys.Entry::value)
              .orElse(""));
    }
    cells.addAll(
        List.of(
            outcome.iterations(),
            outcome.converged(),
            outcome.certificate().map(Certificate::objective).orElse(Double.NaN),
            outcome.certificate().map(Certificate::gap).orElse(Double.NaN),
            volume.tiling().count(),
            outcome.seconds()));
    return cells;
  }

  /** Those cells as CSV, with the warnings about the volume and about its file. */
  static String row(
      List<Object> cells, List<String> warnings, Optional<String> ofFile, Verdict verdict) {
    String message =
        Stream.concat(warnings.stream(), ofFile.stream()).collect(Collectors.joining(" "));
    return Csv.row(Stream.concat(cells.stream(), Stream.of(message, Words.of(verdict))).toList());
  }

  /** A row for each volume, and one for each file that failed. */
  String toCsv() {
    StringBuilder csv =
        new StringBuilder(FIRST_COLUMNS + String.join(",", KEYS) + "," + Csv.row(RUN));
    statuses.forEach(
        (item, status) -> {
          if (status instanceof TaskStatus.Finished finished) {
            String start = Csv.row(List.of(item.name(), item.output(), "done")).stripTrailing();
            finished
                .rows()
                .forEach(
                    row ->
                        csv.append(start)
                            .append(',')
                            .append(
                                finished.verdict() == null ? row.stripTrailing() + ",\n" : row));
          } else if (status instanceof TaskStatus.Failed failed) {
            List<String> cells = new ArrayList<>(List.of(item.name(), "", "failed"));
            cells.addAll(Collections.nCopies(KEYS.size() + RUN.size(), ""));
            cells.addAll(List.of(failed.sentence(), ""));
            csv.append(Csv.row(cells));
          }
        });
    return csv.toString();
  }

  /** Each file's own report, or its error. */
  String toJson() {
    List<Json> files = new ArrayList<>();
    statuses.forEach(
        (item, status) -> {
          Json file = new Json().with("file", item.name());
          if (status instanceof TaskStatus.Finished finished) {
            files.add(
                file.with("status", "done")
                    .with("output", item.output())
                    .with("report", new Json.Verbatim(finished.report())));
          } else if (status instanceof TaskStatus.Failed failed) {
            files.add(file.with("status", "failed").with("error", failed.sentence()));
          }
        });
    return new Json()
            .with("format", Report.FORMAT)
            .with("version", Report.version())
            .with("command", "batch")
            .with("files", files)
        + "\n";
  }

  /** Logs how it went, and refuses a batch in which a file failed. */
  public void conclude(Path folder, Listener listener) {
    int failures = failed().size();
    Path table = folder.resolve(name());
    listener.log(
        "Restored "
            + (files() - failures)
            + " of "
            + files()
            + " files"
            + (skipped() > 0 ? ", " + skipped() + " of them in an earlier run" : "")
            + (doubtful() > 0 ? ", and " + doubtful() + " need a look" : "")
            + ": see "
            + table
            + ".");
    if (failures > 0) {
      throw new BadInputException(
          failures
              + " of "
              + files()
              + " files failed, first "
              + failed().get(0)
              + ": "
              + table
              + " says why; run the batch again to retry.");
    }
  }
}
