package org.resolvent.command.output;

import ij.measure.ResultsTable;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.resolvent.command.host.Host;
import org.resolvent.io.Csv;
import org.resolvent.io.Html;
import org.resolvent.psf.sampling.Numbers;

/** Rows of numbers and texts, for a CSV file or a window. */
public record Sheet(List<String> columns, List<List<Object>> rows) {
  /**
   * Saves it if there is a file, and otherwise shows it. A number that is unknown leaves a cell
   * empty.
   */
  public void emit(Host host, Optional<Path> file, String title) {
    if (file.isPresent()) {
      host.write(
          file.get(),
          Csv.row(columns)
              + rows.stream()
                  .map(
                      row ->
                          Csv.row(row.stream().map(cell -> isUnknown(cell) ? "" : cell).toList()))
                  .collect(Collectors.joining()));
    } else if (host.hasWindows()) {
      ResultsTable results = new ResultsTable();
      for (List<Object> row : rows) {
        results.incrementCounter();
        for (int column = 0; column < columns.size(); column++) {
          if (row.get(column) instanceof Number number) {
            results.addValue(columns.get(column), number.doubleValue());
          } else {
            results.addValue(columns.get(column), row.get(column).toString());
          }
        }
      }
      host.show(results, title);
    }
  }

  private static boolean isUnknown(Object cell) {
    return cell instanceof Number number && Double.isNaN(number.doubleValue());
  }

  String toHtml() {
    return columns.stream()
            .map(name -> Html.element("th", name))
            .collect(Collectors.joining("", "<table>\n<tr>", "</tr>\n"))
        + rows.stream()
            .map(row -> Html.row(row.stream().map(Sheet::toHtml).toList()))
            .collect(Collectors.joining())
        + "</table>\n";
  }

  private static String toHtml(Object cell) {
    return isUnknown(cell)
        ? ""
        : cell instanceof Number number
            ? Numbers.brief(number.doubleValue())
            : Html.escaped(cell.toString());
  }
}
