package org.resolvent.job;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/** Writes a JSON object of texts, numbers, booleans, lists and further objects. */
public final class Json {
  /** A value that is JSON already. */
  public record Verbatim(String json) {}

  private final List<String> names = new ArrayList<>();
  private final List<Object> values = new ArrayList<>();

  /** Adds a member. A number that is not finite, and an empty {@link Optional}, become null. */
  public Json with(String name, Object value) {
    names.add(name);
    values.add(value);
    return this;
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    write(text, this, "\n");
    return text.toString();
  }

  private static void write(StringBuilder text, Object value, String indent) {
    String inner = indent + "  ";
    if (value instanceof Json object) {
      text.append('{');
      for (int i = 0; i < object.names.size(); i++) {
        quote(text.append(i == 0 ? "" : ",").append(inner), object.names.get(i));
        write(text.append(": "), object.values.get(i), inner);
      }
      text.append(indent).append('}');
    } else if (value instanceof List<?> list) {
      text.append('[');
      for (int i = 0; i < list.size(); i++) {
        write(text.append(i == 0 ? "" : ",").append(inner), list.get(i), inner);
      }
      text.append(list.isEmpty() ? "" : indent).append(']');
    } else if (value instanceof Optional<?> optional) {
      write(text, optional.isPresent() ? optional.get() : Double.NaN, indent);
    } else if (value instanceof Number number) {
      text.append(Double.isFinite(number.doubleValue()) ? number.toString() : "null");
    } else if (value instanceof Verbatim verbatim) {
      text.append(verbatim.json().strip().replace("\n", indent));
    } else if (value instanceof Boolean) {
      text.append(value);
    } else {
      quote(text, value.toString());
    }
  }

  private static void quote(StringBuilder text, String value) {
    text.append('"');
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if (c < ' ' || c > '~') {
        text.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        text.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
    text.append('"');
  }
}
