package org.resolvent.batch;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.resolvent.io.StagedFile;
import org.resolvent.job.Remarks;
import org.resolvent.restore.Finding;

/**
 * How a batch stores a record: as Java properties with a format number and a checksum. One that is
 * damaged, edited or of another format counts as absent, and its work is done again.
 */
final class StateRecord {
  private static final String FORMAT = "1";

  private final Properties values = new Properties();

  StateRecord with(String key, Object value) {
    values.setProperty(key, value.toString());
    return this;
  }

  StateRecord withAll(String key, List<?> items) {
    for (int i = 0; i < items.size(); i++) {
      with(key + "." + i, items.get(i));
    }
    return this;
  }

  /** The value, or "" if there is none. */
  String get(String key) {
    return values.getProperty(key, "");
  }

  int integer(String key) {
    return Integer.parseInt(get(key));
  }

  double number(String key) {
    return Double.parseDouble(get(key));
  }

  List<String> all(String key) {
    return Stream.iterate(0, i -> values.containsKey(key + "." + i), i -> i + 1)
        .map(i -> get(key + "." + i))
        .toList();
  }

  /** Findings are stored with their words. */
  StateRecord withFindings(String key, List<Finding> findings) {
    for (int i = 0; i < findings.size(); i++) {
      Finding finding = findings.get(i);
      Finding.Kind kind = finding.kind();
      withAll(
          key + "." + i,
          List.of(kind.code(), kind.level(), kind.key(), finding.observation(), finding.text()));
    }
    return this;
  }

  List<Finding> findings(String key) {
    return Stream.iterate(0, i -> i + 1)
        .map(i -> all(key + "." + i))
        .takeWhile(parts -> !parts.isEmpty())
        .map(
            parts ->
                Remarks.verbatim(
                    parts.get(0),
                    Finding.Level.valueOf(parts.get(1)),
                    parts.get(2),
                    Integer.parseInt(parts.get(3)),
                    parts.get(4)))
        .toList();
  }

  String text() {
    with("format", FORMAT).with("checksum", checksum());
    StringWriter text = new StringWriter();
    try {
      values.store(text, null);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text.toString();
  }

  void write(Path path) {
    StagedFile.write(path, text());
  }

  static Optional<StateRecord> parse(String text) {
    StateRecord state = new StateRecord();
    try {
      state.values.load(new StringReader(text.startsWith("\ufeff") ? text.substring(1) : text));
    } catch (IOException | IllegalArgumentException damaged) {
      return Optional.empty();
    }
    boolean sound =
        state.get("format").equals(FORMAT) && state.get("checksum").equals(state.checksum());
    return sound ? Optional.of(state) : Optional.empty();
  }

  static Optional<StateRecord> read(Path path) {
    try {
      return parse(new String(Files.readAllBytes(path), StandardCharsets.UTF_8));
    } catch (IOException absent) {
      return Optional.empty();
    }
  }

  private String checksum() {
    Map<Object, Object> sorted = new TreeMap<>(values);
    sorted.remove("checksum");
    return Digest.of(sorted.toString());
  }
}
