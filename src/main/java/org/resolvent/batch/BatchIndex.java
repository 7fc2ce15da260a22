package org.resolvent.batch;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.core.Words;
import org.resolvent.image.Volumes;
import org.resolvent.io.DisplayRange;
import org.resolvent.io.Html;
import org.resolvent.io.ImageSource;
import org.resolvent.io.file.ImageFiles;
import org.resolvent.restore.Verdict;

/** A batch as a page: a row for each file, the most doubtful first. */
final class BatchIndex {
  /** The side of the part of the middle plane that is shown. */
  private static final int SIDE = 160;

  private BatchIndex() {}

  static String of(Map<Item, TaskStatus> statuses, Path folder) {
    String rows =
        statuses.entrySet().stream()
            .sorted(
                Map.Entry.<Item, TaskStatus>comparingByValue(Comparator.comparing(BatchIndex::rank))
                    .reversed())
            .map(entry -> row(entry.getKey(), entry.getValue(), folder))
            .collect(Collectors.joining());
    return Html.page(
        "Resolvent: a batch of " + statuses.size() + " files",
        Html.element(
                "p", "The pictures show the middle of the first channel, each in its own range.")
            + "<table>\n<tr><th>Verdict<th>File<th>Before<th>After<th>Warnings\n"
            + rows
            + "</table>\n");
  }

  /** A file that failed is as doubtful as can be. */
  private static Verdict rank(TaskStatus status) {
    return status instanceof TaskStatus.Finished done
        ? Objects.requireNonNullElse(done.verdict(), Verdict.SOUND)
        : Verdict.UNRELIABLE;
  }

  private static String row(Item item, TaskStatus status, Path folder) {
    if (status instanceof TaskStatus.Finished done) {
      return Html.row(
          List.of(
              done.verdict() == null ? "" : Html.coloured(Words.of(done.verdict())),
              Html.escaped(item.name()),
              picture(Path.of(item.images().get(0)), item.series(), "before"),
              picture(folder.resolve(item.output()), -1, "after"),
              Html.escaped(String.join(" ", done.warnings()))));
    }
    String why = status instanceof TaskStatus.Failed failed ? failed.sentence() : "";
    return Html.row(
        List.of(Html.coloured("failed"), Html.escaped(item.name()), "", "", Html.escaped(why)));
  }

  private static String picture(Path file, int series, String description) {
    try (ImageSource image = ImageFiles.open(file, series)) {
      Shape all = image.layout().shape();
      Shape size = Shape.of(Math.min(SIDE, all.width()), Math.min(SIDE, all.height()));
      Volume plane = Volumes.read(image.volume(0, 0, Window.centred(size, all)));
      return Html.picture(
          plane, DisplayRange.robust(plane), size.width(), size.height(), description);
    }
  }
}
