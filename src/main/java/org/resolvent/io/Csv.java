package org.resolvent.io;

import java.util.List;

/** Rows of CSV in which text stays text, also in a spreadsheet. */
public final class Csv {
  private Csv() {}

  /**
   * One line. A text that a spreadsheet would take for a formula gets an apostrophe in front, and a
   * number that is not finite leaves its cell empty.
   */
  public static String row(List<?> cells) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < cells.size(); i++) {
      line.append(i == 0 ? "" : ",").append(cell(cells.get(i)));
    }
    return line.append('\n').toString();
  }

  private static String cell(Object value) {
    if (value instanceof Number number) {
      return Double.isFinite(number.doubleValue()) ? number.toString() : "";
    }
    String text = value.toString();
    String visible = text.stripLeading();
    if (!visible.isEmpty() && "=+-@".indexOf(visible.charAt(0)) >= 0) {
      text = "'" + text;
    }
    return text.chars().anyMatch(c -> c == ',' || c == ';' || c == '"' || c < ' ')
        ? '"' + text.replace("\"", "\"\"") + '"'
        : text;
  }
}
