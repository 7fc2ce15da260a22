package org.resolvent.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.resolvent.core.BadInputException;
import org.resolvent.io.StagedFile;
import org.resolvent.io.file.FileFormat;
import org.resolvent.job.Listener;

/** Keeps a batch from replacing anything but its own files, as it left them. */
record Ownership(Store store) {
  /** Refuses outputs whose names other files have. */
  void requireNoForeign(List<Item> items) {
    for (Item item : items) {
      if (Files.exists(store.output(item))
          && !Files.exists(store.done(item))
          && !Files.exists(store.work(item))) {
        throw new BadInputException(
            "The result of "
                + item.name()
                + " would replace "
                + store.output(item)
                + ", which no batch in that folder wrote: move it, or give another output folder.");
      }
    }
  }

  /** Gives another name to an output that is not as the batch left it. */
  void setAsideIfChanged(Item item, Listener listener) throws IOException {
    Path output = store.output(item);
    if (Files.exists(output)
        && StateRecord.read(store.done(item))
            .filter(state -> Digest.stillHolds(output, state.get("output")))
            .isEmpty()) {
      String name = String.valueOf(output.getFileName());
      String stem = FileFormat.stem(name);
      Path aside =
          numbered(output, stem + "-changed", name.substring(stem.length()))
              .filter(Files::notExists)
              .findFirst()
              .orElseThrow();
      Files.move(output, aside);
      listener.warning(
          item.output()
              + " is not as the batch left it, so it was kept as "
              + aside.getFileName()
              + " and is made again.");
    }
  }

  /** summary.csv, or if that is the user's, summary-2.csv and so on. */
  Path summary() {
    return numbered(store.folder().resolve(Batch.SUMMARY), "summary", ".csv")
        .filter(path -> Files.notExists(path) || isOwnSummary(path))
        .findFirst()
        .orElseThrow();
  }

  /** 0.1 and 0.2 kept no record of theirs. */
  private boolean isOwnSummary(Path path) {
    Optional<StateRecord> written = StateRecord.read(store.summaryRecord());
    if (written.isPresent()) {
      return Digest.stillHolds(path, written.get().get("output"));
    }
    try (Stream<String> lines = Files.lines(path)) {
      return lines.limit(1).anyMatch(line -> line.startsWith(Summary.FIRST_COLUMNS));
    } catch (IOException | UncheckedIOException noText) {
      return false;
    }
  }

  void write(Summary summary) {
    Path path = store.folder().resolve(summary.name());
    StagedFile.write(path, summary.toCsv());
    new StateRecord().with("output", Digest.ofFile(path)).write(store.summaryRecord());
  }

  private static Stream<Path> numbered(Path beside, String stem, String ending) {
    return Stream.iterate(1, n -> n + 1)
        .map(n -> beside.resolveSibling(stem + (n > 1 ? "-" + n : "") + ending));
  }
}
