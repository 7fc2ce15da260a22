package org.resolvent.batch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.resolvent.io.Csv;
import org.resolvent.job.Json;
import org.resolvent.job.Keys;
import org.resolvent.job.Outcome;
import org.resolvent.job.Report;
import org.resolvent.job.VolumeReport;
import org.resolvent.solver.Certificate;

/** What became of each file of a batch. */
public final class Summary {
  private static final List<String> KEYS =
      List.of("noise", "sigma", "gain", "offset", "background", "regularizer", "weight", "aspect");
  private static final List<String> RUN =
      List.of("iterations", "converged", "objective", "gap", "tiles", "seconds", "message");

  private final Map<Item, Reply> replies = new LinkedHashMap<>();

  Summary() {}

  void add(Item item, Reply reply) {
    replies.put(item, reply);
  }

  /** The number of files. */
  public int files() {
    return replies.size();
  }

  /** The files that an earlier run had finished. */
  public long skipped() {
    return replies.values().stream()
        .filter(reply -> reply instanceof Reply.Finished done && done.earlier())
        .count();
  }

  /** The names of the files that failed. */
  public List<String> failed() {
    return replies.entrySet().stream()
        .filter(entry -> entry.getValue() instanceof Reply.Failed)
        .map(entry -> entry.getKey().name())
        .toList();
  }

  /** A volume's cells, from its channel on. */
  static String cells(VolumeReport volume) {
    Outcome outcome = volume.outcome();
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
            outcome.seconds(),
            String.join(" ", outcome.warnings())));
    return Csv.row(cells);
  }

  /** A row for each volume, and one for each file that failed. */
  String toCsv() {
    StringBuilder csv =
        new StringBuilder(
            "file,output,status,channel,frame," + String.join(",", KEYS) + "," + Csv.row(RUN));
    replies.forEach(
        (item, reply) -> {
          if (reply instanceof Reply.Finished finished) {
            String start = Csv.row(List.of(item.name(), item.output(), "done")).stripTrailing();
            finished.rows().forEach(row -> csv.append(start).append(',').append(row));
          } else if (reply instanceof Reply.Failed failed) {
            List<String> cells = new ArrayList<>(List.of(item.name(), "", "failed"));
            cells.addAll(Collections.nCopies(1 + KEYS.size() + RUN.size(), ""));
            cells.add(failed.sentence());
            csv.append(Csv.row(cells));
          }
        });
    return csv.toString();
  }

  /** Each file's own report, or its error. */
  String toJson() {
    List<Json> files = new ArrayList<>();
    replies.forEach(
        (item, reply) -> {
          Json file = new Json().with("file", item.name());
          if (reply instanceof Reply.Finished finished) {
            files.add(
                file.with("status", "done")
                    .with("output", item.output())
                    .with("report", new Json.Verbatim(finished.report())));
          } else if (reply instanceof Reply.Failed failed) {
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
}
