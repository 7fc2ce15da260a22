package org.resolvent.job;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.resolvent.restore.Limit;
import org.resolvent.restore.Regularizer;
import org.resolvent.restore.Restorer;
import org.resolvent.restore.Settings;

/**
 * The settings of one channel, chosen once for all its frames and tiles.
 *
 * @param informed false if the channel is flat, so that the choice suits no other image
 */
public record Choice(Settings settings, boolean informed) {
  static Choice of(Plan plan, int channel, Restorer restorer) {
    Survey survey = Survey.of(plan, channel);
    Piece sample = survey.richest().piece();
    Settings given = plan.settings(channel);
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
    if (!survey.darkest().equals(survey.richest())) {
      settings = withLowerBackgrounds(plan, survey, settings, restorer);
    }
    Settings chosen = restorer.resolve(plan.observations(sample), settings).settings();
    for (int k = 0; k < count; k++) {
      // That the sample is not saturated says nothing about the other pieces.
      if (settings.levels(k).saturation().isAuto()
          && chosen.levels(k).saturation().value().isEmpty()) {
        chosen = chosen.withLevels(k, chosen.levels(k).withSaturation(Limit.AUTO));
      }
    }
    return new Choice(chosen.withBoundary(given.boundary()), survey.richest().richness() > 0);
  }

  /**
   * The background bounds the result from below, and a piece full of specimen puts it too high for
   * the others. So the lower of two pieces' estimates is taken.
   */
  private static Settings withLowerBackgrounds(
      Plan plan, Survey survey, Settings settings, Restorer restorer) {
    int count = plan.request().inputs().size();
    if (IntStream.range(0, count).noneMatch(k -> settings.levels(k).background().isAuto())) {
      return settings;
    }
    // With a prior and its weight given, only the levels are left to find.
    Settings noSearch =
        settings
            .withRegularizer(
                settings.regularizer() == Regularizer.AUTO
                    ? Regularizer.ROUGHNESS
                    : settings.regularizer())
            .withWeight(1)
            .withAspect(1)
            .withDelta(1)
            .withSparsity(1);
    Settings rich =
        restorer.resolve(plan.observations(survey.richest().piece()), noSearch).settings();
    Settings dark =
        restorer.resolve(plan.observations(survey.darkest().piece()), noSearch).settings();
    Settings result = settings;
    for (int k = 0; k < count; k++) {
      OptionalDouble high = rich.levels(k).background().value();
      OptionalDouble low = dark.levels(k).background().value();
      if (high.isPresent() && low.isPresent() && low.getAsDouble() < high.getAsDouble()) {
        result = result.withLevels(k, result.levels(k).withBackground(Limit.of(low.getAsDouble())));
      }
    }
    return result;
  }
}
