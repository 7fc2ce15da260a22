package org.resolvent.command;

import org.resolvent.command.option.Values;
import org.resolvent.restore.Levels;
import org.resolvent.restore.Limit;
import org.resolvent.restore.NoiseModel;

/** One observation's noise and intensities, as the checked text of their keys. */
record LevelText(
    String noise,
    String sigma,
    String gain,
    String offset,
    String background,
    String saturation,
    String brightness) {

  Levels levels() {
    Levels levels =
        Levels.automatic()
            .withNoise(Values.choice(NoiseModel.class, noise))
            .withBackground(limit(background))
            .withSaturation(limit(saturation));
    if (Values.isGiven(sigma)) {
      levels = levels.withSigma(Double.parseDouble(sigma));
    }
    if (Values.isGiven(gain)) {
      levels = levels.withGain(Double.parseDouble(gain));
    }
    if (Values.isGiven(offset)) {
      levels = levels.withOffset(Double.parseDouble(offset));
    }
    return Values.isGiven(brightness)
        ? levels.withBrightness(Double.parseDouble(brightness))
        : levels;
  }

  private static Limit limit(String text) {
    return switch (text) {
      case "auto" -> Limit.AUTO;
      case "none" -> Limit.NONE;
      default -> Limit.of(Double.parseDouble(text));
    };
  }
}
