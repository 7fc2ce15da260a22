package org.resolvent.quality;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.calibration.Recording;
import org.resolvent.calibration.SceneReader;
import org.resolvent.measurement.ObservedChannel;
import org.resolvent.pipeline.Calibration;
import org.resolvent.restore.Monitor;
import org.resolvent.restore.Observation;
import org.resolvent.restore.Refinement;
import org.resolvent.restore.Settings;
import org.resolvent.restore.Toggle;

/**
 * Counts the sound acquisitions in which a flaw is found. Its arguments are the number of the first
 * and how many there are. Every fourth has stripes, a layer or a dark half as part of its specimen.
 */
public final class FalseAlarms {
  private static final Set<String> FLAWS =
      Set.of(
          "padding",
          "saturated",
          "scan-shift",
          "stripes",
          "bad-lines",
          "looks-processed",
          "hot-pixels",
          "stuck-pixels",
          "dim-border",
          "bleaching",
          "flicker",
          "uneven-background");

  private FalseAlarms() {}

  /** Prints each alarm. */
  public static void main(String[] arguments) {
    List<String> alarms = among(Long.parseLong(arguments[0]), Integer.parseInt(arguments[1]));
    alarms.forEach(System.out::println);
    System.out.println(alarms.size() + " of " + arguments[1]);
  }

  /** A line for each acquisition with an alarm. */
  static List<String> among(long first, int count) {
    List<String> alarms = new ArrayList<>();
    for (long n = first; n < first + count; n++) {
      Acquisition acquisition =
          n / 4 % 4 == 0 ? Acquisition.number(n, patterned(n)) : Acquisition.number(n);
      List<String> codes = flawsIn(acquisition.observation());
      if (!codes.isEmpty()) {
        alarms.add(n + ", " + acquisition.name() + ": " + codes);
      }
    }
    return alarms;
  }

  /** A factor on a scene. */
  private static Volume.Formula patterned(long n) {
    double period = new SplittableRandom(n).nextDouble(5, 14);
    return switch ((int) (n / 16 % 4)) {
      case 0 -> (x, y, z) -> 1 + Math.sin(2 * Math.PI * x / period);
      case 1 -> (x, y, z) -> 1 + Math.sin(2 * Math.PI * y / period);
      case 2 -> (x, y, z) -> z == 18 ? 1 : 0.05;
      default -> (x, y, z) -> x % 64 < 32 ? 0 : 1;
    };
  }

  static List<String> flawsIn(Observation observation) {
    ObservedChannel images = new ObservedChannel(List.of(observation));
    Calibration calibration =
        Calibration.of(
            images,
            Settings.automatic().withRefinement(Refinement.automatic().withRefinePsf(Toggle.NO)),
            Monitor.NONE);
    return new SceneReader(images, calibration.examined(), Recording.Shelf.NONE)
        .read(0, Window.whole(images.shape())).findings().stream()
            .map(finding -> finding.kind().code())
            .filter(FLAWS::contains)
            .toList();
  }
}
