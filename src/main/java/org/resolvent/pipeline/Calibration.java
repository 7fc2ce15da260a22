package org.resolvent.pipeline;

import java.util.List;
import java.util.Optional;
import org.resolvent.array.Window;
import org.resolvent.calibration.Calibrator;
import org.resolvent.calibration.Examination;
import org.resolvent.calibration.Recording;
import org.resolvent.calibration.SceneReader;
import org.resolvent.calibration.optics.OtherOptics;
import org.resolvent.calibration.optics.PsfRefiner;
import org.resolvent.calibration.optics.PsfTrials;
import org.resolvent.estimation.formulation.Model;
import org.resolvent.estimation.prior.Penalty;
import org.resolvent.estimation.run.Control;
import org.resolvent.measurement.ChannelImages;
import org.resolvent.measurement.Measurement;
import org.resolvent.measurement.Response;
import org.resolvent.measurement.Scene;
import org.resolvent.measurement.view.Gathering;
import org.resolvent.operator.Boundary;
import org.resolvent.restore.Asked;
import org.resolvent.restore.Levels;
import org.resolvent.restore.Limit;
import org.resolvent.restore.Monitor;
import org.resolvent.restore.OpticalPath;
import org.resolvent.restore.Regularizer;
import org.resolvent.restore.Repair;
import org.resolvent.restore.Settings;
import org.resolvent.restore.Toggle;

/**
 * All that is decided for a channel. Its previews, tiles and frames all follow from this one value.
 */
public record Calibration(Examination examined, Penalty penalty, Control control) {
  /** Measures and chooses whatever the settings leave open. */
  public static Calibration of(ChannelImages images, Settings settings, Monitor monitor) {
    Asked asked = new Asked(settings, images.views());
    return of(images, new Calibrator(monitor, new PsfRefiner()).examine(images, asked), monitor);
  }

  static Calibration of(ChannelImages images, Examination examined, Monitor monitor) {
    Penalty penalty = Priors.choose(images, examined, monitor);
    monitor.progress(Monitor.Stage.CHOOSING, 1);
    Control control = Control.of(examined.asked().given(), penalty.prior().tolerance());
    return new Calibration(examined, penalty, control);
  }

  public Asked asked() {
    return examined.asked();
  }

  public Measurement measurement() {
    return examined.measurement();
  }

  /** At another strength, without measuring the instrument again. */
  public Calibration withStrength(ChannelImages images, double strength, Monitor monitor) {
    Asked other = new Asked(asked().given().withStrength(strength), images.views());
    return of(images, examined.with(other), monitor);
  }

  /** With the algorithm, the metric and the stop of some settings. */
  public Calibration withControl(Settings settings) {
    return new Calibration(examined, penalty, Control.of(settings, control.tolerance()));
  }

  /** The objective of a scene; the scene goes on around a part of an image. */
  public Model model(Scene scene, Window piece, Optional<Gathering> gathering) {
    boolean whole = piece.equals(Window.whole(measurement().shape()));
    return new Model(
        scene.responses(),
        penalty,
        asked().max(),
        whole ? asked().given().boundary() : Boundary.OPEN,
        List.of(piece.x(), piece.y(), piece.z()),
        gathering);
  }

  /** Settings from which the same calibration is made with no search. */
  public Settings stored() {
    Settings settings = toSettings(measurement().responses());
    for (int k = 0; k < asked().views(); k++) {
      settings =
          settings.withLevels(k, settings.levels(k).withSaturation(asked().levels(k).saturation()));
    }
    return settings;
  }

  /**
   * As the user sees it for a frame with some responses: every value that applies, and no other.
   */
  public Settings toSettings(List<Response> responses) {
    Settings given = asked().given();

    Settings settings =
        Settings.automatic()
            .withMethod(given.method())
            .withStrength(given.strength())
            .withBoundary(given.boundary())
            .withRefinement(measurement().refinement())
            .withSkipPadding(toggle(asked().wants(Repair.SKIP_PADDING)))
            .withFixFlicker(toggle(asked().wants(Repair.FIX_FLICKER)))
            .withFixLines(toggle(asked().wants(Repair.FIX_LINES)))
            .withFixScan(toggle(asked().wants(Repair.FIX_SCAN)))
            .withFixBleaching(toggle(asked().wants(Repair.FIX_BLEACHING)))
            .withFollowBackground(toggle(asked().wants(Repair.FOLLOW_BACKGROUND)))
            .withFollowOffset(toggle(asked().wants(Repair.FOLLOW_OFFSET)))
            .withKeepLight(toggle(asked().wants(Repair.KEEP_LIGHT)))
            .withSplitHaze(toggle(measurement().haze().isPresent()))
            .withTemporal(Limit.of(measurement().reach().orElse(0)))
            .withIterations(control.iterations())
            .withTolerance(control.tolerance());
    for (int k = 0; k < responses.size(); k++) {
      Levels levels = responses.get(k).toLevels();
      settings =
          settings.withLevels(
              k, k == 0 ? levels : levels.withBrightness(responses.get(k).brightness()));
    }
    settings = asked().isPlain() ? settings : withPrior(settings);
    settings = given.max().isPresent() ? settings.withMax(asked().max()) : settings;
    return given.threads().isPresent()
        ? settings.withThreads(given.threads().getAsInt())
        : settings;
  }

  private Settings withPrior(Settings rest) {
    Regularizer prior = examined.regularizer();
    Settings settings =
        rest.withRegularizer(prior)
            .withWeight(penalty.weight())
            .withAlgorithm(control.method().algorithm())
            .withMetric(control.method().metric());
    settings = prior.usesDelta() ? settings.withDelta(penalty.delta()) : settings;
    settings = prior.usesSparsity() ? settings.withSparsity(penalty.sparsity()) : settings;
    return measurement().shape().depth() > 1 ? settings.withAspect(penalty.aspect()) : settings;
  }

  private static Toggle toggle(boolean yes) {
    return yes ? Toggle.YES : Toggle.NO;
  }

  /** Other microscopes, if the PSF came from optics and the channel can tell them apart. */
  public Optional<OtherOptics> otherOptics(ChannelImages images) {
    Optional<OpticalPath> path = images.whole(0).path();
    if (path.isEmpty() || !measurement().responses().get(0).hasBackground()) {
      return Optional.empty();
    }
    Scene sample = new SceneReader(images, examined, Recording.Shelf.NONE).sample(examined);
    return PsfTrials.of(sample.views().get(0), 0, sample.responses().get(0), images.voxelAspect())
        .map(trials -> new OtherOptics(trials, path.get()));
  }
}
