package org.resolvent.restore;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.resolvent.array.Field;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Spares;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.core.Internal;
import org.resolvent.function.Box;
import org.resolvent.image.Volumes;
import org.resolvent.restore.assess.Assessment;
import org.resolvent.restore.assess.Certification;
import org.resolvent.restore.assess.Inspection;
import org.resolvent.restore.assess.Scatter;
import org.resolvent.restore.calibration.Calibration;
import org.resolvent.restore.calibration.Calibrator;
import org.resolvent.restore.calibration.Inpainting;
import org.resolvent.restore.calibration.ObservedChannel;
import org.resolvent.restore.calibration.Recording;
import org.resolvent.restore.calibration.SceneReader;
import org.resolvent.restore.formulation.ConvolutionCache;
import org.resolvent.restore.formulation.Footprint;
import org.resolvent.restore.formulation.Formulation;
import org.resolvent.restore.formulation.Run;
import org.resolvent.restore.formulation.TwoGrids;
import org.resolvent.restore.model.Control;
import org.resolvent.restore.model.Model;
import org.resolvent.restore.model.Repair;
import org.resolvent.restore.model.Scene;
import org.resolvent.restore.view.Grid;
import org.resolvent.solver.Certificate;
import org.resolvent.solver.Solution;

/**
 * Restores volumes, one at a time. For a series, {@link #resolve} the settings once and pass them
 * to {@link #restore} for each frame: the frames stay comparable, and the PSF's spectrum is reused.
 */
public final class Restorer {
  private static final Finding.Kind BLANK =
      Finding.Kind.warning("blank", "", "No voxel is observed, so the result is %s.");
  private static final Finding.Kind DOUBT = Finding.Kind.warning("gap-in-doubt", "", "%s");
  private static final Finding.Kind UNSETTLED =
      Finding.Kind.warning(
          "not-converged",
          "iterations",
          "The result was still changing after %d iterations, so it may be softer than it need be. Allow more iterations.");

  private static final Certificate NO_CERTIFICATE =
      new Certificate(Double.NaN, Double.NaN, Certificate.Basis.PLAIN, new Box(0, 0));

  private final Monitor monitor;
  private final Calibrator calibrator;
  private final ConvolutionCache convolutions = new ConvolutionCache();

  /** A restorer that reports to a monitor. */
  public Restorer(Monitor monitor) {
    this.monitor = monitor;
    calibrator = new Calibrator(monitor);
  }

  /** Chooses whatever the settings leave open, without solving the whole problem. */
  public Resolution resolve(List<Observation> observations, Settings settings) {
    return within(
        settings,
        () -> {
          ObservedChannel images = new ObservedChannel(observations);
          Calibration calibration = calibrator.calibrate(images, settings);
          Scene scene =
              new SceneReader(images, calibration, Recording.Shelf.NONE)
                  .read(images.own(), Window.whole(images.shape()))
                  .observed();
          List<Finding> findings = new ArrayList<>(calibration.measurement().findings());
          findings.addAll(scene.findings());
          return new Resolution(
              calibration.toSettings(scene.responses()), Finding.warnings(findings));
        });
  }

  /** Chooses whatever the settings leave open, and estimates the scene. */
  public Restoration restore(List<Observation> observations, Settings settings) {
    return within(
        settings,
        () -> {
          long started = System.nanoTime();
          ObservedChannel images = new ObservedChannel(observations);
          Calibration calibration = calibrator.calibrate(images, settings);
          SceneReader reader = new SceneReader(images, calibration, Recording.Shelf.NONE);
          return restore(
              calibration, reader, images.own(), Window.whole(images.shape()), true, started);
        });
  }

  /**
   * Estimates a window of a frame of a calibrated channel. The time counts from {@code started}. A
   * tile's objective says nothing, so it need not be certified.
   */
  @Internal
  public Restoration restore(
      Calibration calibration,
      SceneReader reader,
      int frame,
      Window window,
      boolean certifies,
      long started) {
    Interval interval = reader.images().at(0, frame, window).image();
    List<Finding> findings = new ArrayList<>(calibration.measurement().findings());
    Prepared prepared = prepare(calibration, reader, frame, window, findings);
    Outcome outcome =
        prepared
            .formulation()
            .map(formulation -> solve(calibration, formulation, interval, certifies, findings))
            .orElseGet(
                () ->
                    new Outcome(
                        new Volume(window.shape()).fill(prepared.blank()),
                        0,
                        true,
                        NO_CERTIFICATE,
                        ResultFigures.NONE));
    prepared.fill().ifPresent(padding -> padding.restoreIn(outcome.image()));
    prepared
        .formulation()
        .filter(formulation -> !formulation.isBlurred())
        .ifPresent(
            formulation ->
                Inpainting.keepExactVoxels(
                    () -> reader.read(frame, window).views().get(0),
                    formulation.model(),
                    outcome.image()));
    return new Restoration(
        outcome.image().useUp(image -> Volumes.toImage(image, interval)),
        calibration.toSettings(reader.responses(frame)),
        findings,
        outcome.iterations(),
        outcome.converged(),
        outcome.certificate(),
        outcome.figures(),
        (System.nanoTime() - started) * 1e-9);
  }

  /** The record of an image that is only copied. */
  public static Restoration unchanged(Observation observation, Settings settings, long started) {
    return new Restoration(
        Volumes.toImage(Volumes.read(observation.image()), observation.image()),
        settings,
        List.of(),
        0,
        true,
        NO_CERTIFICATE,
        ResultFigures.NONE,
        (System.nanoTime() - started) * 1e-9);
  }

  /**
   * A piece in which nothing is observed has no problem to solve, and is {@code blank} throughout.
   */
  private record Prepared(
      Optional<Formulation> formulation, float blank, Optional<Scene.Fill> fill) {}

  /** The copies of the images that this reads are recycled before the solver allocates its own. */
  private Prepared prepare(
      Calibration calibration,
      SceneReader reader,
      int frame,
      Window window,
      List<Finding> findings) {
    Scene scene = reader.readTied(frame, window);
    boolean whole = window.equals(Window.whole(reader.images().shape()));
    Model model =
        calibration.model(
            whole && reader.images().frames() == 1 ? scene.observed() : scene, window);
    findings.addAll(scene.findings());
    if (!scene.isBlank()) {
      Formulation formulation = formulate(calibration, reader, frame, window, scene, model);
      scene.views().forEach(view -> view.data().recycle());
      return new Prepared(Optional.of(formulation), 0, scene.fill());
    }
    boolean saturated = scene.views().get(0).data().max() >= model.first().saturation();
    findings.add(BLANK.about(0, saturated ? "the level of saturation" : "the background"));
    double level = saturated ? model.first().saturation() : model.first().backgroundOr(0);
    return new Prepared(Optional.empty(), (float) Math.min(level, model.max()), scene.fill());
  }

  private Formulation formulate(
      Calibration calibration,
      SceneReader reader,
      int frame,
      Window window,
      Scene scene,
      Model model) {
    return calibration
        .measurement()
        .haze()
        .map(split -> reader.haze(split, frame, window, model))
        .map(haze -> TwoGrids.formulate(scene.views().get(0), window, model, haze, convolutions))
        .orElseGet(() -> Formulation.of(scene.views(), model, convolutions));
  }

  /** The {@link Scatter} of such an estimate. Each draw takes as many iterations as that did. */
  @Internal
  public RandomAccessibleInterval<FloatType> uncertainty(
      Calibration calibration, SceneReader reader, int frame, Window window, Restoration estimate) {
    Control usual = calibration.control();
    Control control = new Control(usual.procedure(), usual.method(), estimate.iterations(), 0);
    Function<Scene, Volume> restore =
        scene -> {
          Formulation formulation =
              formulate(
                  calibration, reader, frame, window, scene, calibration.model(scene, window));
          Field u = new Run(formulation, control, estimate.image(), Monitor.NONE).solve().primal();
          if (calibration.asked().wants(Repair.KEEP_LIGHT)) {
            Assessment.keepLight(formulation, u);
          }
          Volume image = formulation.image(u);
          scene.fill().ifPresent(padding -> padding.restoreIn(image));
          return image;
        };
    return Volumes.toImage(
        estimate.iterations() == 0
            ? new Volume(window.shape())
            : Scatter.of(
                Volumes.read(estimate.image()),
                () -> reader.readTied(frame, window),
                restore,
                Objects.hash(frame, window.x(), window.y(), window.z())),
        estimate.image());
  }

  private record Outcome(
      Volume image,
      int iterations,
      boolean converged,
      Certificate certificate,
      ResultFigures figures) {}

  private Outcome solve(
      Calibration calibration,
      Formulation formulation,
      Interval interval,
      boolean certifies,
      List<Finding> findings) {
    Solved solved = minimise(formulation, calibration.control(), interval, certifies);
    if (calibration.asked().wants(Repair.KEEP_LIGHT)) {
      Assessment.keepLight(formulation, solved.primal());
    }
    Inspection inspection = Assessment.inspect(formulation, solved.primal());
    findings.addAll(inspection.findings());
    solved.certificate().doubt().ifPresent(doubt -> findings.add(DOUBT.about(0, doubt)));
    if (!solved.converged() && calibration.control().tolerance() > 0) {
      findings.add(UNSETTLED.about(0, solved.iterations()));
    }
    Volume image = formulation.image(solved.primal());
    solved.primal().recycle();
    formulation.release();
    return new Outcome(
        image, solved.iterations(), solved.converged(), solved.certificate(), inspection.figures());
  }

  private record Solved(Field primal, int iterations, boolean converged, Certificate certificate) {}

  /** The dual variables and the prior are recycled when this returns. */
  private Solved minimise(
      Formulation formulation, Control control, Interval interval, boolean certifies) {
    Solution solution = new Run(formulation, control, interval, monitor).solve();
    Certificate certificate =
        certifies ? Certification.of(formulation, control, solution) : NO_CERTIFICATE;
    solution.dual().forEach(Field::recycle);
    formulation.releasePrior();
    return new Solved(solution.primal(), solution.iterations(), solution.converged(), certificate);
  }

  /** Fills what is unobserved. Unless the settings name a noise, all other voxels are kept. */
  public Restoration inpaint(Observation observation, Settings settings) {
    return restore(List.of(observation), forInpainting(observation, settings));
  }

  /** The settings with which {@link #restore} does what {@link #inpaint} does. */
  public static Settings forInpainting(Observation observation, Settings settings) {
    return Inpainting.complete(new ObservedChannel(List.of(observation)), settings);
  }

  /** The bytes of heap that a restoration needs beyond its inputs. A view with no PSF has 1×1. */
  public static long memoryNeeded(
      Shape image, List<Shape> psfs, boolean masked, Settings settings) {
    return new Footprint(image, psfs, settings, Optional.empty()).bytes(masked, 0);
  }

  /** The size of the unknown: the image with its padding. */
  public static Shape paddedShape(Shape image, List<Shape> psfs, Settings settings) {
    return Grid.of(image, psfs, settings.boundary()).shape();
  }

  private <T> T within(Settings settings, Supplier<T> work) {
    return Parallel.withThreads(
        settings.threads().orElseGet(Parallel::threads),
        () -> Parallel.cancellable(monitor::cancelled, () -> Spares.during(work)));
  }
}
