package org.resolvent.io;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.resolvent.core.BadInputException;

/** A value in a file's JSON. Whatever is absent or of another type reads as empty. */
public final class JsonTree {
  /** A longer text would not fit the heap as a tree. */
  private static final int MOST_CHARS =
      (int) Math.max(1 << 23, Math.min(1 << 28, Runtime.getRuntime().maxMemory() / 16));

  private static final int MOST_VALUES = 1 << 18;
  private static final int MOST_LEVELS = 64;
  private static final Pattern LINE = Pattern.compile(" at line (\\d+)");

  private final JsonElement element;

  private JsonTree(@Nullable JsonElement element) {
    this.element = element == null ? JsonNull.INSTANCE : element;
  }

  /** Parses a whole file. */
  public static JsonTree read(Path file) {
    return parse(FileFaults.readText(file, MOST_CHARS), file);
  }

  /** Parses a file that a person may have edited, and says where a mistake is. */
  public static JsonTree readTyped(Path file) {
    try {
      return parse(FileFaults.readText(file, MOST_CHARS), file);
    } catch (BadInputException damaged) {
      Matcher place = LINE.matcher(String.valueOf(damaged.getCause()));
      throw place.find()
          ? new BadInputException(
              "The file "
                  + file
                  + " is no valid JSON at line "
                  + place.group(1)
                  + ": save it as UTF-8, check its commas and quotes, and write / in place of \\.",
              damaged)
          : damaged;
    }
  }

  /** Parses a text that came from a file. */
  public static JsonTree parse(String text, Path file) {
    try {
      if (text.length() > MOST_CHARS || !isModest(new JsonReader(new StringReader(text)))) {
        throw FileFaults.damaged(file, "has JSON that is absurdly long or deeply nested");
      }
      return new JsonTree(JsonParser.parseString(text));
    } catch (IOException | JsonParseException | NumberFormatException e) {
      throw new BadInputException(
          String.valueOf(FileFaults.damaged(file, "has damaged JSON").getMessage()), e);
    }
  }

  private static boolean isModest(JsonReader reader) throws IOException {
    reader.setLenient(true); // Python writes NaN with no quotes.
    int level = 0;
    for (int values = 0; values < MOST_VALUES && level <= MOST_LEVELS; values++) {
      JsonToken token = reader.peek();
      switch (token) {
        case BEGIN_ARRAY -> reader.beginArray();
        case BEGIN_OBJECT -> reader.beginObject();
        case END_ARRAY -> reader.endArray();
        case END_OBJECT -> reader.endObject();
        case NAME -> reader.nextName();
        case END_DOCUMENT -> {
          return true;
        }
        default -> reader.skipValue();
      }
      level += token.name().startsWith("BEGIN") ? 1 : token.name().startsWith("END") ? -1 : 0;
    }
    return false;
  }

  /** An object's member. */
  public JsonTree get(String name) {
    return new JsonTree(element.isJsonObject() ? element.getAsJsonObject().get(name) : null);
  }

  /** The names of an object's members. */
  public List<String> names() {
    return element.isJsonObject() ? List.copyOf(element.getAsJsonObject().keySet()) : List.of();
  }

  public boolean isPresent() {
    return !element.isJsonNull();
  }

  /** This value if it is present, and else another. */
  public JsonTree or(JsonTree other) {
    return isPresent() ? this : other;
  }

  /** An array's elements. */
  public List<JsonTree> items() {
    return element.isJsonArray()
        ? element.getAsJsonArray().asList().stream().map(JsonTree::new).toList()
        : List.of();
  }

  /** An array's first element. */
  public JsonTree first() {
    return items().stream().findFirst().orElse(new JsonTree(null));
  }

  /** A text, number or boolean as it was written. */
  public String text() {
    return element.isJsonPrimitive() ? element.getAsString() : "";
  }

  /** A number, which may be written as a text; NaN for anything else. */
  public double number() {
    try {
      return Double.parseDouble(text());
    } catch (NumberFormatException notANumber) {
      return Double.NaN;
    }
  }

  /** An array's numbers. */
  public double[] numbers() {
    return items().stream().mapToDouble(JsonTree::number).toArray();
  }
}
