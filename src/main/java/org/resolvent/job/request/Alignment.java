package org.resolvent.job.request;

import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.resolvent.core.BadInputException;
import org.resolvent.io.JsonTree;
import org.resolvent.measurement.view.Displacement;

/**
 * How the channels are brought onto each other.
 *
 * @param source {@code none}, {@code auto}, or the name of a bead stack's report
 * @param channels from that report: each against the first, with its shift in nm
 */
public record Alignment(String source, List<Displacement> channels) implements Serializable {
  public static final Alignment NONE = new Alignment("none", List.of());

  /** By the shift that the image itself shows. */
  public static final Alignment AUTO = new Alignment("auto", List.of());

  /** Optics differ by far less, and a model of the first order would not hold. */
  private static final double MOST_DISTORTION = 0.05;

  /** Reads what {@code beads} wrote. */
  public static Alignment read(Path report) {
    if (!Files.isRegularFile(report)) {
      throw new BadInputException(
          "align is \""
              + report
              + "\", which is no file: give none, auto, or the report of a bead stack.");
    }
    String refusal =
        "The file "
            + report
            + " holds no shifts between channels: as align, give the report that beads makes of a calibrated stack with the same beads in every channel.";
    List<Displacement> channels = new ArrayList<>();
    for (JsonTree channel : JsonTree.readTyped(report).get("channels").items()) {
      double[] shift = channel.get("shift_nm").numbers();
      double magnification =
          channel.get("magnification").isPresent() ? channel.get("magnification").number() : 1;
      double rotation =
          channel.get("rotation_degrees").isPresent()
              ? Math.toRadians(channel.get("rotation_degrees").number())
              : 0;
      if (shift.length != 3
          || !Double.isFinite(Arrays.stream(shift).sum() + magnification + rotation)) {
        throw new BadInputException(refusal);
      } else if (Math.hypot(magnification - 1, rotation) > MOST_DISTORTION) {
        throw new BadInputException(
            "The channels of "
                + report
                + " differ by more than 5% in size or 3 degrees in angle, which align does not take: register them first.");
      }
      channels.add(new Displacement(shift[0], shift[1], shift[2], magnification, rotation));
    }
    if (channels.size() < 2) {
      throw new BadInputException(refusal);
    }
    return new Alignment(String.valueOf(report.getFileName()), channels);
  }
}
