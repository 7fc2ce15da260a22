package org.resolvent.io;

import java.nio.file.Path;
import java.util.Optional;
import org.resolvent.core.BadInputException;

/** The report that one of Resolvent's results holds in its Info. */
public record EarlierRun(JsonTree report) {
  /** Empty for any other image. */
  public static Optional<EarlierRun> of(ImageSource image) {
    return of(image.metadata().info());
  }

  /** The same from an Info's text. */
  public static Optional<EarlierRun> of(String info) {
    if (!info.strip().startsWith("{") || !info.contains("\"volumes\"")) {
      return Optional.empty();
    }
    try {
      return Optional.of(new EarlierRun(JsonTree.parse(info, Path.of("Info"))))
          .filter(run -> run.report.get("volumes").first().get("resolved").isPresent());
    } catch (BadInputException another) {
      return Optional.empty();
    }
  }

  /** How many channels it had. */
  public int channels() {
    return report.get("volumes").items().stream()
        .mapToInt(volume -> (int) volume.get("channel").number())
        .max()
        .orElse(0);
  }

  /** The record of a channel in a frame, or in the first if that frame is not listed. */
  public JsonTree volume(int channel, int frame) {
    return report.get("volumes").items().stream()
        .filter(volume -> volume.get("channel").number() == channel + 1)
        .reduce((first, later) -> later.get("frame").number() == frame + 1 ? later : first)
        .orElse(report.get("no such volume"));
  }

  /** Whether it changed a channel's measured voxels. */
  public boolean smoothed(int channel) {
    return !report.get("command").text().equals("inpaint")
        && !volume(channel, 0).get("treatment").text().equals("copied");
  }
}
