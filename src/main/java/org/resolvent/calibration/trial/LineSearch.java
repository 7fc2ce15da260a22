package org.resolvent.calibration.trial;

import java.util.function.BiFunction;
import org.resolvent.estimation.formulation.Model;

/** Finds the factor on one setting with the least held-out error, by steps on a log scale. */
record LineSearch(double firstStep, int mostSteps) {

  /** Multiplies the setting by a factor. */
  @FunctionalInterface
  interface Dial {
    Model turn(Model model, double factor);
  }

  /**
   * Steps until the error rises, then takes the vertex of the last three's parabola. The trial
   * returned has the vertex's model and error, and the nearest trial's solution.
   */
  Trial minimise(Trial start, Dial knob, BiFunction<Model, Trial, Trial> runFrom) {
    double step = firstStep;
    Trial behind = start;
    Trial middle = runFrom.apply(knob.turn(start.model(), step), start);
    if (middle.error() > start.error()) {
      behind = middle;
      middle = start;
      step = 1 / step;
    }
    for (int n = 0; n < mostSteps; n++) {
      Trial ahead = runFrom.apply(knob.turn(middle.model(), step), middle);
      if (ahead.error() >= middle.error()) {
        double bend = behind.error() - 2 * middle.error() + ahead.error();
        double offset = bend > 0 ? (behind.error() - ahead.error()) / (2 * bend) : 0;
        return new Trial(
            knob.turn(middle.model(), Math.pow(step, offset)),
            middle.error() - bend * offset * offset / 2,
            middle.units(),
            middle.solution());
      }
      behind = middle;
      middle = ahead;
    }
    return middle;
  }
}
