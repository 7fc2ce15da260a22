package org.resolvent.restore.scene;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.resolvent.restore.Levels;
import org.resolvent.restore.Settings;
import org.resolvent.restore.model.Response;

/** The backgrounds and brightnesses of all views, which follow from the first one's background. */
public final class Intensities {
  private Intensities() {}

  /** Measures what the scene's settings leave open. */
  public static List<Response> of(Scene scene) {
    Settings settings = scene.settings();
    double first = givenBackground(settings.levels(0));
    if (settings.levels(0).background().isAuto()) {
      double found =
          BackgroundRange.of(scene.views().get(0), scene.detectors().get(0))
              .level(scene.views().get(0));
      first = found < settings.max().orElse(Double.POSITIVE_INFINITY) ? found : first;
    }
    List<Response> responses = new ArrayList<>();
    for (int k = 0; k < scene.views().size(); k++) {
      Levels levels = settings.levels(k);
      double brightness = levels.brightness().orElse(1);
      double background = k == 0 ? first : givenBackground(levels);
      if (k > 0 && (levels.brightness().isEmpty() || levels.background().isAuto())) {
        ViewMatch match = ViewMatch.of(scene, k, levels);
        brightness = match.brightness();
        background = levels.background().isAuto() ? match.background(first) : background;
      }
      responses.add(
          new Response(
              scene.detectors().get(k),
              brightness,
              background,
              levels.saturation().value().orElse(Double.POSITIVE_INFINITY)));
    }
    return responses;
  }

  /** A safe value for the first view's background, if that is open and no plateau shows it. */
  public static OptionalDouble leastBackground(Scene scene) {
    if (!scene.settings().levels(0).background().isAuto()) {
      return OptionalDouble.empty();
    }
    BackgroundRange range = BackgroundRange.of(scene.views().get(0), scene.detectors().get(0));
    return range.isPlateau() ? OptionalDouble.empty() : OptionalDouble.of(range.low());
  }

  private static double givenBackground(Levels levels) {
    return levels.background().value().orElse(Double.NEGATIVE_INFINITY);
  }
}
