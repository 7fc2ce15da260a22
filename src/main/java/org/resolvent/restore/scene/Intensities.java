package org.resolvent.restore.scene;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.resolvent.restore.Levels;
import org.resolvent.restore.model.Response;

/** The backgrounds and brightnesses of all views, which follow from the first one's background. */
public final class Intensities {
  private final Scene scene;
  private final Optional<BackgroundRange> range;
  private final List<Optional<ViewMatch>> matches = new ArrayList<>();

  /** Measures what the scene's settings leave open. */
  public Intensities(Scene scene) {
    this.scene = scene;
    range =
        scene.settings().levels(0).background().isAuto()
            ? Optional.of(BackgroundRange.of(scene.views().get(0), scene.detectors().get(0)))
            : Optional.empty();
    for (int k = 0; k < scene.views().size(); k++) {
      Levels levels = scene.settings().levels(k);
      boolean known = k == 0 || (levels.brightness().isPresent() && !levels.background().isAuto());
      matches.add(known ? Optional.empty() : Optional.of(ViewMatch.of(scene, k, levels)));
    }
  }

  /** Whether the first background is given, or plain to see. */
  public boolean isSettled() {
    return range.isEmpty() || range.get().plateau();
  }

  /** The responses with the first background at a fraction of its range, and the rest to match. */
  public List<Response> at(double fraction) {
    double ceiling = scene.settings().max().orElse(Double.POSITIVE_INFINITY);
    double first =
        range
            .map(found -> found.at(found.plateau() ? 1 : fraction))
            .map(level -> level < ceiling ? level : Double.NEGATIVE_INFINITY)
            .orElse(givenBackground(0));
    List<Response> responses = new ArrayList<>();
    for (int k = 0; k < matches.size(); k++) {
      Levels levels = scene.settings().levels(k);
      Optional<ViewMatch> match = matches.get(k);
      double background = k == 0 ? first : givenBackground(k);
      responses.add(
          new Response(
              scene.detectors().get(k),
              match.map(ViewMatch::brightness).orElse(levels.brightness().orElse(1)),
              match.isPresent() && levels.background().isAuto()
                  ? match.get().background(first)
                  : background,
              levels.saturation().value().orElse(Double.POSITIVE_INFINITY)));
    }
    return responses;
  }

  private double givenBackground(int view) {
    return scene.settings().levels(view).background().value().orElse(Double.NEGATIVE_INFINITY);
  }
}
