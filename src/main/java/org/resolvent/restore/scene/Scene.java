package org.resolvent.restore.scene;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.resolvent.array.Space;
import org.resolvent.core.BadInputException;
import org.resolvent.restore.Levels;
import org.resolvent.restore.Limit;
import org.resolvent.restore.NoiseModel;
import org.resolvent.restore.Observation;
import org.resolvent.restore.Settings;
import org.resolvent.restore.Toggle;
import org.resolvent.restore.model.Detector;
import org.resolvent.restore.view.View;

/**
 * The views of one restoration in memory, with the noise of each.
 *
 * @param settings as they were given, but with the repairs and each view's saturation settled, and
 *     any background that follows the image
 * @param unmeasured the first view's padding, as far as no other view measured it
 */
public record Scene(
    List<View> views,
    List<Detector> detectors,
    Settings settings,
    double voxelAspect,
    Optional<Padding> unmeasured,
    List<String> warnings) {
  /** Reads, checks and repairs observations. */
  public static Scene read(List<Observation> observations, Settings settings) {
    if (observations.isEmpty()) {
      throw new BadInputException("A restoration needs at least one observation.");
    }
    Consistency.require(settings);
    for (int k = 1; k < observations.size(); k++) {
      Space.of(observations.get(0).shape())
          .require(Space.of(observations.get(k).shape()), "Image " + (k + 1));
    }
    List<String> warnings = new ArrayList<>();
    List<View> views = new ArrayList<>();
    List<Detector> detectors = new ArrayList<>();
    Optional<Padding> unmeasured = Optional.empty();
    Settings known = Repairs.decide(settings);
    for (int k = 0; k < observations.size(); k++) {
      Acquisition acquisition =
          new Acquisition(
              observations.get(k),
              levelsOf(k, settings, known),
              k == 0 ? known : known.withFollowBackground(Toggle.NO),
              observations.size() == 1,
              new ViewReader(k == 0 ? "the image" : "image " + (k + 1), warnings));
      views.add(acquisition.view());
      detectors.add(acquisition.detector());
      known = known.withLevels(k, acquisition.levels());
      unmeasured =
          k == 0
              ? acquisition.padding()
              : unmeasured.map(padding -> padding.without(acquisition.view()));
    }
    if (views.stream().allMatch(view -> view.observedVoxels() == 0)) {
      throw new BadInputException(
          "No voxel is observed: each is NaN, saturated, or zero in the mask.");
    }
    Toggle split =
        Haze.split(
            settings,
            views.get(0).shape(),
            views.stream().map(view -> Optional.ofNullable(view.psf())).toList());
    return new Scene(
        views,
        detectors,
        known.withSplitHaze(split),
        observations.get(0).voxelAspect().orElse(1),
        unmeasured,
        warnings);
  }

  /**
   * A further view takes the first one's noise model, and is matched anew if that one's background
   * moved.
   */
  private static Levels levelsOf(int k, Settings given, Settings known) {
    Levels first = given.levels(0);
    Levels levels = given.levels(k);
    if (levels.noise() == NoiseModel.AUTO) {
      levels = levels.withNoise(first.noise());
    }
    return known.levels(0).background().equals(first.background())
        ? levels
        : levels.withBackground(Limit.AUTO);
  }

  /** With other views and settings. */
  public Scene with(List<View> otherViews, Settings otherSettings) {
    return new Scene(otherViews, detectors, otherSettings, voxelAspect, unmeasured, warnings);
  }

  /** Whether the views are single planes. */
  public boolean isFlat() {
    return views.get(0).shape().depth() == 1;
  }

  /** Whether the one view's haze is computed on binned pixels. */
  public boolean splitsHaze() {
    return settings.splitHaze() == Toggle.YES;
  }
}
