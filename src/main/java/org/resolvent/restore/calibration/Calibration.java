package org.resolvent.restore.calibration;

import java.util.List;
import java.util.Map;
import org.resolvent.array.Window;
import org.resolvent.operator.Boundary;
import org.resolvent.restore.Levels;
import org.resolvent.restore.Limit;
import org.resolvent.restore.Regularizer;
import org.resolvent.restore.Settings;
import org.resolvent.restore.Toggle;
import org.resolvent.restore.model.Asked;
import org.resolvent.restore.model.Channel;
import org.resolvent.restore.model.Control;
import org.resolvent.restore.model.Measurement;
import org.resolvent.restore.model.Model;
import org.resolvent.restore.model.Penalty;
import org.resolvent.restore.model.Repair;
import org.resolvent.restore.model.Response;
import org.resolvent.restore.model.Scene;

/**
 * All that is decided for a channel. Its previews, tiles and frames all follow from this one value.
 *
 * @param spectrum that of the noise, if the prior is fitted
 * @param examined the flaws of the frames that were looked at for it
 */
public record Calibration(
    Asked asked,
    Measurement measurement,
    Penalty penalty,
    List<Double> spectrum,
    Control control,
    Map<Integer, Recording> examined) {
  /** The objective of a scene; the scene goes on around a part of an image. */
  public Model model(Scene scene, Window piece) {
    boolean whole = piece.equals(Window.whole(measurement.shape()));
    return new Model(
        scene.responses(),
        penalty,
        asked.max(),
        whole ? asked.given().boundary() : Boundary.OPEN,
        new Channel(spectrum, List.of(piece.x(), piece.y(), piece.z())));
  }

  /** With the algorithm, the metric and the stop of some settings. */
  public Calibration withControl(Settings settings) {
    return new Calibration(
        asked, measurement, penalty, spectrum, Control.of(settings, control.tolerance()), examined);
  }

  /** Settings from which the same calibration is made with no search. */
  public Settings stored() {
    Settings settings = toSettings(measurement.responses());
    for (int k = 0; k < asked.views(); k++) {
      settings =
          settings.withLevels(k, settings.levels(k).withSaturation(asked.levels(k).saturation()));
    }
    return settings;
  }

  /**
   * As the user sees it for a frame with some responses: every value that applies, and no other.
   */
  public Settings toSettings(List<Response> responses) {
    Settings given = asked.given();

    Settings settings =
        Settings.automatic()
            .withMethod(given.method())
            .withStrength(given.strength())
            .withBoundary(given.boundary())
            .withRefinement(measurement.refinement())
            .withSkipPadding(toggle(asked.wants(Repair.SKIP_PADDING)))
            .withFixFlicker(toggle(asked.wants(Repair.FIX_FLICKER)))
            .withFixLines(toggle(asked.wants(Repair.FIX_LINES)))
            .withFixScan(toggle(asked.wants(Repair.FIX_SCAN)))
            .withFixBleaching(toggle(asked.wants(Repair.FIX_BLEACHING)))
            .withFollowBackground(toggle(asked.wants(Repair.FOLLOW_BACKGROUND)))
            .withFollowOffset(toggle(asked.wants(Repair.FOLLOW_OFFSET)))
            .withKeepLight(toggle(asked.wants(Repair.KEEP_LIGHT)))
            .withSplitHaze(toggle(measurement.haze().isPresent()))
            .withTemporal(Limit.of(measurement.reach().orElse(0)))
            .withIterations(control.iterations())
            .withTolerance(control.tolerance());
    for (int k = 0; k < responses.size(); k++) {
      Levels levels = responses.get(k).toLevels();
      settings =
          settings.withLevels(
              k, k == 0 ? levels : levels.withBrightness(responses.get(k).brightness()));
    }
    settings = asked.isPlain() ? settings : withPrior(settings);
    settings = given.max().isPresent() ? settings.withMax(asked.max()) : settings;
    return given.threads().isPresent()
        ? settings.withThreads(given.threads().getAsInt())
        : settings;
  }

  private Settings withPrior(Settings rest) {
    Regularizer prior = penalty.regularizer();
    Settings settings =
        rest.withRegularizer(prior)
            .withWeight(penalty.weight())
            .withAlgorithm(control.method().algorithm())
            .withMetric(control.method().metric());
    settings = prior.usesDelta() ? settings.withDelta(penalty.delta()) : settings;
    settings = prior.usesSparsity() ? settings.withSparsity(penalty.sparsity()) : settings;
    return measurement.shape().depth() > 1 ? settings.withAspect(penalty.aspect()) : settings;
  }

  private static Toggle toggle(boolean yes) {
    return yes ? Toggle.YES : Toggle.NO;
  }
}
