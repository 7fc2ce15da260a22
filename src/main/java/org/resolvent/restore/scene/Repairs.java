package org.resolvent.restore.scene;

import org.resolvent.restore.Limit;
import org.resolvent.restore.Regularizer;
import org.resolvent.restore.Settings;
import org.resolvent.restore.Toggle;

/** Decides the repairs that settings leave at {@code auto}. */
final class Repairs {
  private Repairs() {}

  /** The settings with each repair at yes or no. */
  static Settings decide(Settings given) {
    boolean stated = statesObjective(given);
    boolean flatBackground = !given.levels(0).background().isAuto();
    return given
        .withSkipPadding(decide(given.skipPadding(), !stated))
        .withFixFlicker(decide(given.fixFlicker(), !stated))
        .withFollowBackground(decide(given.followBackground(), !stated && !flatBackground))
        .withKeepLight(
            decide(given.keepLight(), !stated && !given.levels(0).background().equals(Limit.NONE)));
  }

  /** Reports from before the repairs name neither them nor the guided prior, and must replay. */
  static boolean statesObjective(Settings given) {
    return given.weight().isPresent()
        && given.regularizer() != Regularizer.AUTO
        && given.regularizer() != Regularizer.GUIDED;
  }

  private static Toggle decide(Toggle given, boolean byDefault) {
    return given != Toggle.AUTO ? given : byDefault ? Toggle.YES : Toggle.NO;
  }
}
