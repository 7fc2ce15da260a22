package org.resolvent.job;

import java.util.Optional;
import java.util.stream.IntStream;
import org.resolvent.restore.Limit;
import org.resolvent.restore.Restorer;
import org.resolvent.restore.Settings;

/**
 * The settings of one channel, chosen once for all its frames and tiles.
 *
 * @param informed false if the channel is flat, so that the choice suits no other image
 */
public record ChannelSettings(Settings settings, boolean informed) {
  private static final double LARGE_DROP = 0.1;

  static ChannelSettings of(Plan plan, int channel, Settings given, Restorer restorer) {
    Survey survey = Survey.of(plan, channel);
    Piece sample = survey.richest().piece();

    Settings settings = plan.forPiece(given);
    int count = plan.request().inputs().size();
    if (plan.request().kind() == Kind.INPAINT) {
      settings = Restorer.forInpainting(plan.observations(sample).get(0), settings);
      if (given.levels(0).background().isAuto()
          && !settings.levels(0).background().isAuto()
          && plan.hasSeveralPieces()) {
        // Observed voxels are kept exactly, so none anywhere may lie below the bound.
        settings =
            settings.withLevels(
                settings.levels(0).withBackground(Limit.of(Survey.lowest(plan, channel))));
      }
    }
    Settings chosen = restorer.resolve(plan.observations(sample), settings).settings();
    Optional<Settings> darker = withLowerBackgrounds(plan, survey, settings, chosen, restorer);
    if (darker.isPresent()) {
      chosen =
          restorer
              .resolve(plan.observations(sample), darker.get().withRefinement(chosen.refinement()))
              .settings();
    }
    for (int k = 0; k < count; k++) {
      // That the sample is not saturated says nothing about the other pieces.
      if (settings.levels(k).saturation().isAuto()
          && chosen.levels(k).saturation().value().isEmpty()) {
        chosen = chosen.withLevels(k, chosen.levels(k).withSaturation(Limit.AUTO));
      }
    }
    return new ChannelSettings(
        chosen.withBoundary(given.boundary()), survey.richest().richness() > 0);
  }

  /**
   * The background bounds the result from below, and a piece full of specimen puts it too high for
   * the others. If the darkest piece has a lower one, this gives the settings that remain to be
   * resolved with it.
   */
  private static Optional<Settings> withLowerBackgrounds(
      Plan plan, Survey survey, Settings given, Settings chosen, Restorer restorer) {
    int[] open =
        IntStream.range(0, plan.request().inputs().size())
            .filter(k -> given.levels(k).background().isAuto())
            .toArray();
    if (open.length == 0 || survey.darkest().equals(survey.richest())) {
      return Optional.empty();
    }
    Settings probe = chosen;
    for (int k : open) {
      probe = probe.withLevels(k, probe.levels(k).withBackground(Limit.AUTO));
    }
    Settings dark = restorer.resolve(plan.observations(survey.darkest().piece()), probe).settings();
    double drop =
        chosen.levels(open[0]).background().value().orElse(Double.NaN)
            - dark.levels(open[0]).background().value().orElse(Double.NaN);
    if (!(drop > 0)) {
      return Optional.empty();
    }
    // The weight suits the background it was chosen with, so a large drop calls for a new search.
    Settings result =
        drop > LARGE_DROP * survey.richest().contrast()
            ? given.withFollowBackground(chosen.followBackground())
            : chosen;
    for (int k : open) {
      result = result.withLevels(k, result.levels(k).withBackground(dark.levels(k).background()));
    }
    return Optional.of(result);
  }
}
