package org.resolvent.quality;

import java.util.List;
import java.util.Optional;
import org.resolvent.array.Field;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.restore.Monitor;
import org.resolvent.restore.Procedure;
import org.resolvent.restore.Refinement;
import org.resolvent.restore.Settings;
import org.resolvent.restore.Toggle;
import org.resolvent.restore.assess.Assessment;
import org.resolvent.restore.calibration.Calibration;
import org.resolvent.restore.calibration.Calibrator;
import org.resolvent.restore.calibration.ObservedChannel;
import org.resolvent.restore.calibration.Recording;
import org.resolvent.restore.calibration.SceneReader;
import org.resolvent.restore.formulation.ConvolutionCache;
import org.resolvent.restore.formulation.Formulation;
import org.resolvent.restore.formulation.Haze;
import org.resolvent.restore.formulation.Run;
import org.resolvent.restore.formulation.TwoGrids;
import org.resolvent.restore.model.Control;
import org.resolvent.restore.model.HazeSplit;
import org.resolvent.restore.model.Lazy;
import org.resolvent.restore.model.Method;
import org.resolvent.restore.model.Model;
import org.resolvent.restore.model.Scene;
import org.resolvent.restore.prior.AdaptivePrior;
import org.resolvent.restore.prior.Tuning;

/** An acquisition that is calibrated once, as the product would, and then restored at will. */
final class Exercise {
  private final Acquisition acquisition;
  private final Model model;
  private final Scene scene;

  private final Optional<HazeSplit> haze;
  private final Lazy<Double> peerError;
  private final ConvolutionCache convolutions = new ConvolutionCache();

  Exercise(Acquisition acquisition) {
    this.acquisition = acquisition;
    ObservedChannel images = new ObservedChannel(List.of(acquisition.observation()));
    Settings settings =
        Settings.automatic()
            .withRefinement(Refinement.automatic().withRefinePsf(Toggle.NO))
            .withSplitHaze(
                images.shape().width() == Acquisition.LARGE_SIDE ? Toggle.YES : Toggle.NO);
    Calibration calibration = new Calibrator(Monitor.NONE).calibrate(images, settings);
    scene =
        new SceneReader(images, calibration, Recording.Shelf.NONE)
            .read(0, Window.whole(images.shape()));
    model = calibration.model(scene, true);

    haze = calibration.measurement().haze();
    peerError = new Lazy<>(() -> Peer.error(acquisition));
  }

  Acquisition acquisition() {
    return acquisition;
  }

  /** The result above the true background. */
  Volume restore(Tuning tuning, int iterations, double tolerance) {
    AdaptivePrior prior = new AdaptivePrior(tuning);
    double aspect = prior.aspect(acquisition.observation().voxelAspect().orElse(1));
    Model tuned = model.withPenalty(model.penalty().withAspect(aspect));
    Formulation formulation =
        haze.map(
                split ->
                    TwoGrids.formulate(
                        scene.views().get(0),
                        Window.whole(scene.views().get(0).shape()),
                        tuned,
                        Haze.of(split, scene.views().get(0), tuned),
                        prior,
                        convolutions))
            .orElseGet(() -> Formulation.of(scene.views(), tuned, prior, convolutions));
    Control control = new Control(Procedure.PRIMAL_DUAL, Method.FASTEST, iterations, tolerance);
    Field u =
        new Run(formulation, control, acquisition.observation().image(), Monitor.NONE)
            .solve()
            .primal();
    Assessment.keepLight(formulation, u);
    return formulation.image(u).affine(1, -acquisition.background());
  }

  boolean isSplit() {
    return haze.isPresent();
  }

  /** In dB over the {@link Peer}. */
  double lead(Volume result) {
    return 10
        * Math.log10(
            peerError.get()
                / Math.pow(Field.of(result).distance(Field.of(acquisition.truth())), 2));
  }
}
