package org.resolvent.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.calibration.flaw.BackgroundRange;
import org.resolvent.calibration.flaw.Frame;
import org.resolvent.calibration.flaw.Shading;
import org.resolvent.estimation.haze.BinnedScene;
import org.resolvent.measurement.Detector;
import org.resolvent.measurement.HazeSplit;
import org.resolvent.measurement.Response;
import org.resolvent.measurement.blur.Blur;
import org.resolvent.measurement.view.View;
import org.resolvent.restore.Asked;
import org.resolvent.restore.Levels;
import org.resolvent.restore.Limit;

/** The one place where a channel's backgrounds, and the brightnesses of its views, are decided. */
final class Backgrounds {
  /** The most binned pixels across, and planes, in which haze is taken away. */
  private static final int BINNED_SIDE = 96;

  private Backgrounds() {}

  /** Each view's response, with the first one's background as it was given or as it is measured. */
  static List<Response> responses(Asked asked, Probe probe) {
    Detector detector = probe.detectorOf(0);
    Limit given = asked.levels(0).background();
    double first =
        given.isAuto() ? measured(probe) : given.value().orElse(Double.NEGATIVE_INFINITY);
    first = first < asked.max() ? first : Double.NEGATIVE_INFINITY;
    List<Response> responses =
        new ArrayList<>(List.of(new Response(detector, 1, first, Double.POSITIVE_INFINITY)));
    for (int k = 1; k < asked.views(); k++) {
      Levels levels = asked.levels(k);
      double brightness = levels.brightness().orElse(1);
      double background = levels.background().value().orElse(Double.NEGATIVE_INFINITY);
      Detector own = probe.detectorOf(k);
      if (levels.brightness().isEmpty() || levels.background().isAuto()) {
        Window shared = probe.richestFor(0, k);
        ViewMatch match =
            ViewMatch.of(probe.view(0, shared), detector, probe.view(k, shared), own, levels);
        brightness = match.brightness();
        background = levels.background().isAuto() ? match.background(first) : background;
      }
      responses.add(new Response(own, brightness, background, Double.POSITIVE_INFINITY));
    }
    return responses;
  }

  /** The background bounds the result from below, so the darkest frame has a say. */
  static double measured(Probe probe) {
    return probe
        .extremes()
        .flatMap(
            frame ->
                frame
                    .factor(Shading.class)
                    .map(Shading::lowest)
                    .or(() -> probe.range(frame).map(BackgroundRange::level))
                    .stream())
        .reduce(Math::min)
        .orElse(0.0);
  }

  /** Haze can cover all of a large stack, whose darkest voxels then overstate the background. */
  static Response belowHaze(Response first, Probe probe, Blur blur, HazeSplit haze, double aspect) {
    Frame frame = probe.extremes().findFirst().orElseThrow();
    Optional<BackgroundRange> range =
        probe.range(frame).filter(found -> !found.isPlateau() && found.low() < first.background());
    if (range.isEmpty()) {
      return first;
    }
    HazeSplit coarse = haze.coarser();
    View binned =
        BinnedScene.view(frame.blockMeans(Shape.of(coarse.bin(), coarse.bin())), blur, coarse);
    Shape size = binned.shape();
    View middle =
        binned.crop(Window.centred(Shape.of(axis -> Math.min(size.size(axis), BINNED_SIDE)), size));
    double dark =
        BinnedScene.darkLevel(middle, first.withBackground(range.get().low()), aspect, coarse);
    return first.withBackground(Math.min(first.background(), dark));
  }
}
