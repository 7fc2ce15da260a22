package org.resolvent.io;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/** Writes a JSON object of texts, numbers, booleans, lists and further objects, in ASCII. */
public final class Json {
  /** A value that is JSON already. */
  public record Verbatim(String json) {}

  private record Member(String name, Object value) {}

  private final List<Member> members = new ArrayList<>();

  /** Adds a member. A number that is not finite, and an empty {@link Optional}, become null. */
  public Json with(String name, Object value) {
    members.add(new Member(name, value));
    return this;
  }

  @Override
  public String toString() {
    StringWriter text = new StringWriter();
    try (JsonWriter writer = new JsonWriter(text)) {
      writer.setIndent("  ");
      write(writer, this, 0);
    } catch (IOException impossible) {
      throw new AssertionError(impossible);
    }
    StringBuilder ascii = new StringBuilder();
    for (int i = 0; i < text.getBuffer().length(); i++) {
      char c = text.getBuffer().charAt(i);
      ascii.append(c > '~' ? "\\u" + HexFormat.of().toHexDigits(c) : c);
    }
    return ascii.toString();
  }

  private static void write(JsonWriter out, Object value, int level) throws IOException {
    if (value instanceof Json object) {
      out.beginObject();
      for (Member member : object.members) {
        write(out.name(member.name()), member.value(), level + 1);
      }
      out.endObject();
    } else if (value instanceof List<?> list) {
      out.beginArray();
      for (Object item : list) {
        write(out, item, level + 1);
      }
      out.endArray();
    } else if (value instanceof Optional<?> optional) {
      write(out, optional.isPresent() ? optional.get() : Double.NaN, level);
    } else if (value instanceof Number number) {
      out.value(Double.isFinite(number.doubleValue()) ? number : null);
    } else if (value instanceof Verbatim verbatim) {
      out.jsonValue(verbatim.json().strip().replace("\n", "\n" + "  ".repeat(level)));
    } else if (value instanceof Boolean flag) {
      out.value(flag);
    } else {
      out.value(value.toString());
    }
  }
}
