package org.resolvent.restore;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The backgrounds and brightnesses of all views, which follow from the first one's background. */
final class Intensities {
  private final Settings given;
  private final Optional<BackgroundRange> range;
  private final List<Optional<ViewMatch>> matches = new ArrayList<>();

  /** From settings whose noise is known. */
  Intensities(List<View> views, Settings given) {
    this.given = given;
    Levels first = given.levels(0);
    range =
        first.background().isAuto()
            ? Optional.of(BackgroundRange.of(views.get(0), first))
            : Optional.empty();
    for (int k = 1; k < views.size(); k++) {
      Levels levels = given.levels(k);
      boolean known = levels.brightness().isPresent() && !levels.background().isAuto();
      matches.add(
          known
              ? Optional.empty()
              : Optional.of(ViewMatch.of(views.get(0), first, views.get(k), levels)));
    }
  }

  /** The fractions of the background's range to try after 0; none if it is settled. */
  double[] backgroundSteps() {
    return range.isEmpty() || range.get().plateau() ? new double[0] : new double[] {0.5, 0.85};
  }

  /** The settings with the first background at a fraction of its range, and the rest to match. */
  Settings apply(Settings settings, double fraction) {
    double ceiling = given.max().orElse(Double.POSITIVE_INFINITY);
    Limit background =
        range
            .map(found -> found.at(found.plateau() ? 1 : fraction))
            .map(level -> level < ceiling ? Limit.of(level) : Limit.NONE)
            .orElse(given.levels(0).background());
    Settings complete = settings.withLevels(given.levels(0).withBackground(background));
    for (int k = 1; k <= matches.size(); k++) {
      Levels levels = given.levels(k);
      complete =
          complete.withLevels(
              k,
              matches
                  .get(k - 1)
                  .map(
                      match ->
                          levels
                              .withBrightness(match.brightness())
                              .withBackground(
                                  levels.background().isAuto()
                                      ? match.background(background)
                                      : levels.background()))
                  .orElse(levels));
    }
    return complete;
  }
}
