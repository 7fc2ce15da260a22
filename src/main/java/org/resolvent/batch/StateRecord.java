package org.resolvent.batch;

import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.resolvent.io.Json;
import org.resolvent.io.StagedFile;
import org.resolvent.job.plan.Remarks;
import org.resolvent.restore.Finding;

/**
 * How a batch stores a record: as a JSON object of texts, with a format number and a checksum. The
 * first format had the same keys, as Java properties. A record that is damaged, edited or of a
 * later format counts as absent, and its work is done again.
 */
final class StateRecord {
  private static final String FORMAT = "2";

  private final Map<String, String> values = new TreeMap<>();

  StateRecord with(String key, Object value) {
    values.put(key, value.toString());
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
    return values.getOrDefault(key, "");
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
    Json json = new Json();
    values.forEach(json::with);
    return json.toString();
  }

  void write(Path path) {
    StagedFile.write(path, text());
  }

  static Optional<StateRecord> parse(String text) {
    StateRecord state = new StateRecord();
    try {
      JsonParser.parseString(text)
          .getAsJsonObject()
          .asMap()
          .forEach((key, value) -> state.with(key, value.getAsString()));
    } catch (JsonParseException | IllegalStateException | UnsupportedOperationException noTexts) {
      return ofFirstFormat(text);
    }
    return state.ifSound(FORMAT);
  }

  private static Optional<StateRecord> ofFirstFormat(String text) {
    Properties properties = new Properties();
    try {
      properties.load(new StringReader(text));
    } catch (IOException | IllegalArgumentException damaged) {
      return Optional.empty();
    }
    StateRecord state = new StateRecord();
    properties.forEach((key, value) -> state.with(key.toString(), value));
    return state.ifSound("1");
  }

  private Optional<StateRecord> ifSound(String format) {
    return Optional.of(this)
        .filter(own -> get("format").equals(format) && get("checksum").equals(checksum()));
  }

  /** If a .json file is missing, the first format may have left one of properties. */
  static Optional<StateRecord> read(Path path) {
    Path first = Path.of(path.toString().replaceFirst("\\.json$", ".properties"));
    try {
      return parse(Files.readString(Files.exists(path) ? path : first));
    } catch (IOException absent) {
      return Optional.empty();
    }
  }

  private String checksum() {
    return Digest.of(
        values.entrySet().stream()
            .filter(entry -> !entry.getKey().equals("checksum"))
            .map(entry -> entry.getKey() + "=" + entry.getValue())
            .collect(Collectors.joining(", ", "{", "}")));
  }
}
