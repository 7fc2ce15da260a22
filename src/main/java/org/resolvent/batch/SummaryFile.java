package org.resolvent.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.resolvent.io.Checksum;
import org.resolvent.io.Csv;
import org.resolvent.io.StagedFile;

/** Where a batch's {@link Summary} goes. It replaces only an unchanged one of the same files. */
record SummaryFile(Store store, List<Item> items) {
  /** summary.csv, or if that is the user's or another batch's, summary-2.csv and so on. */
  Path path() {
    return Store.firstName(
        store.folder().resolve(Batch.SUMMARY),
        "summary",
        ".csv",
        path -> Files.notExists(path) || isOwn(path));
  }

  private boolean isOwn(Path path) {
    try {
      String text = Files.readString(path);
      return text.startsWith(Summary.FIRST_COLUMNS)
          && isUnchanged(path)
          && items.stream()
              .map(item -> "\n" + Csv.row(List.of(item.name())).stripTrailing() + ",")
              .anyMatch(text::contains);
    } catch (IOException noText) {
      return false;
    }
  }

  /** 0.1 and 0.2 kept no record of their summary, and no checksum in those of their results. */
  private boolean isUnchanged(Path path) {
    return StateRecord.read(store.summaryRecord())
        .map(written -> !written.get(key(path)).isEmpty())
        .orElseGet(
            () ->
                items.stream()
                    .flatMap(item -> StateRecord.read(store.done(item)).stream())
                    .anyMatch(done -> done.get("content").isEmpty()));
  }

  /** Returns its path. It is recorded before it appears, so that a kill leaves no stranger. */
  Path write(Summary summary) {
    Path path = path();
    try (StagedFile file = new StagedFile(path)) {
      file.writeText(summary.toCsv());
      StateRecord.read(store.summaryRecord())
          .orElseGet(StateRecord::new)
          .with(key(file.draft()), "written")
          .write(store.summaryRecord());
      file.commit();
    }
    return path;
  }

  private static String key(Path file) {
    return "content." + Checksum.of(file);
  }
}
