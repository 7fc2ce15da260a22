package org.resolvent.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.resolvent.array.Field;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.calibration.Recording;
import org.resolvent.calibration.SceneReader;
import org.resolvent.estimation.assess.Assessment;
import org.resolvent.estimation.assess.Inspection;
import org.resolvent.estimation.assess.Scatter;
import org.resolvent.estimation.formulation.ConvolutionCache;
import org.resolvent.estimation.formulation.Formulation;
import org.resolvent.estimation.formulation.Model;
import org.resolvent.estimation.haze.TwoGrids;
import org.resolvent.estimation.prior.Penalty;
import org.resolvent.estimation.run.Control;
import org.resolvent.estimation.run.Device;
import org.resolvent.estimation.run.Minimisation;
import org.resolvent.estimation.run.Run;
import org.resolvent.image.Volumes;
import org.resolvent.measurement.ChannelImages;
import org.resolvent.measurement.Scene;
import org.resolvent.measurement.view.View;
import org.resolvent.restore.Finding;
import org.resolvent.restore.Monitor;
import org.resolvent.restore.Observation;
import org.resolvent.restore.Repair;
import org.resolvent.restore.Restoration;
import org.resolvent.restore.ResultFigures;
import org.resolvent.solver.Certificate;

/**
 * Estimates windows of the frames of one calibrated channel: it reads, formulates, minimises and
 * assesses. It is for one thread.
 */
public final class PieceSolver {
  private static final Finding.Kind BLANK =
      Finding.Kind.warning("blank", "", "No voxel is observed, so the result is %s.");
  private static final Finding.Kind DOUBT = Finding.Kind.warning("gap-in-doubt", "", "%s");
  private static final Finding.Kind UNSETTLED =
      Finding.Kind.warning(
          "not-converged",
          "iterations",
          "The result was still changing after %d iterations, so it may be softer than it need be. Allow more iterations.");

  private final Calibration calibration;
  private final SceneReader reader;
  private final Monitor monitor;
  private final ConvolutionCache convolutions;
  private final HazeCache hazes;
  private Solving solving = new Solving(Optional.empty());

  /** Whether each frame is followed by the next. */
  private boolean inSeries;

  public PieceSolver(
      ChannelImages images,
      Calibration calibration,
      Recording.Shelf shelf,
      Monitor monitor,
      Optional<? extends Device> device,
      boolean inSeries) {
    this(images, calibration, shelf, monitor, new ConvolutionCache());
    this.inSeries = inSeries;
    solving = new Solving(device);
  }

  PieceSolver(
      ChannelImages images,
      Calibration calibration,
      Recording.Shelf shelf,
      Monitor monitor,
      ConvolutionCache convolutions) {
    this.calibration = calibration;
    this.monitor = monitor;
    this.convolutions = convolutions;
    reader = new SceneReader(images, calibration.examined(), shelf);
    hazes = new HazeCache(reader, calibration.measurement());
  }

  /** The time counts from {@code started}. A tile's objective says nothing, and is left out. */
  public Restoration solve(int frame, Window window, boolean isTile, long started) {
    Interval interval = reader.images().at(0, frame, window).image();
    List<Finding> findings = new ArrayList<>(calibration.measurement().findings());
    Scene scene = reader.readTied(frame, window);
    if (window.equals(Window.whole(reader.images().shape())) && reader.images().frames() == 1) {
      scene.observed();
    }
    findings.addAll(scene.findings());
    Model model = calibration.model(scene, window, reader.images().gathering(window));
    Optional<Scene.Fill> fill = scene.fill();
    boolean blank = scene.isBlank();
    boolean sharp = scene.views().stream().allMatch(view -> view.psf() == null);
    Outcome outcome =
        blank
            ? blank(scene, model, findings)
            : solve(formulate(frame, window, scene), frame, interval, isTile, findings);
    fill.ifPresent(padding -> padding.restoreIn(outcome.image()));
    if (sharp && !blank) {
      Inpainting.keepExactVoxels(
          () -> reader.read(frame, window).views().get(0), model, outcome.image());
    }
    return new Restoration(
        outcome.image().useUp(image -> Volumes.toImage(image, interval)),
        calibration.toSettings(reader.responses(frame)),
        findings,
        outcome.iterations(),
        outcome.converged(),
        outcome.certificate(),
        outcome.figures(),
        outcome.device(),
        (System.nanoTime() - started) * 1e-9);
  }

  /** The record of a piece that is only copied. */
  public Restoration copy(int frame, Window window, long started) {
    Observation piece = reader.images().at(0, frame, window);
    return new Restoration(
        Volumes.toImage(Volumes.read(piece.image()), piece.image()),
        calibration.stored(),
        List.of(),
        0,
        true,
        Solving.NO_CERTIFICATE,
        ResultFigures.NONE,
        Restoration.CPU,
        (System.nanoTime() - started) * 1e-9);
  }

  private record Outcome(
      Volume image,
      int iterations,
      boolean converged,
      Certificate certificate,
      ResultFigures figures,
      String device) {}

  /** A piece in which nothing is observed has no problem to solve. */
  private static Outcome blank(Scene scene, Model model, List<Finding> findings) {
    View view = scene.views().get(0);
    boolean saturated = view.data().max() >= model.first().saturation();
    findings.add(BLANK.about(0, saturated ? "the level of saturation" : "the background"));
    double level = saturated ? model.first().saturation() : model.first().backgroundOr(0);
    Volume image = new Volume(view.shape()).fill((float) Math.min(level, model.max()));
    return new Outcome(image, 0, true, Solving.NO_CERTIFICATE, ResultFigures.NONE, Restoration.CPU);
  }

  /** It uses up the scene's voxels, before the solver allocates its own. */
  private Minimisation formulate(int frame, Window window, Scene scene) {
    Model model = calibration.model(scene, window, reader.images().gathering(window));
    Formulation formulation =
        hazes
            .around(frame, window, model)
            .map(
                haze -> TwoGrids.formulate(scene.views().get(0), window, model, haze, convolutions))
            .orElseGet(() -> Formulation.of(scene.views(), model, convolutions));
    scene.views().forEach(view -> view.data().recycle());
    return new Minimisation(formulation);
  }

  private Outcome solve(
      Minimisation problem, int frame, Interval interval, boolean isTile, List<Finding> findings) {
    Control control = calibration.control();
    Formulation formulation = problem.formulation();
    Solving.Solved solved =
        solving.minimise(
            problem,
            new Run(problem, control, interval, monitor),
            control,
            !isTile,
            findings,
            () -> reader.prepare(inSeries ? frame + 1 : frame));
    keepLight(problem, solved.primal());
    Penalty penalty = calibration.penalty();
    boolean untuned =
        Priors.isLocal(penalty.prior()) && penalty.weight() < Inspection.ADVISED_STRENGTH;
    Inspection inspection = Assessment.inspect(formulation, solved.primal(), untuned);
    findings.addAll(inspection.findings());
    solved.certificate().doubt().ifPresent(doubt -> findings.add(DOUBT.about(0, doubt)));
    if (!solved.converged() && control.tolerance() > 0) {
      findings.add(UNSETTLED.about(0, solved.iterations()));
    }
    Volume image = formulation.image(solved.primal());
    solved.primal().recycle();
    formulation.release();
    return new Outcome(
        image,
        solved.iterations(),
        solved.converged(),
        solved.certificate(),
        inspection.figures(),
        solved.device());
  }

  private void keepLight(Minimisation problem, Field u) {
    if (calibration.asked().wants(Repair.KEEP_LIGHT)) {
      Assessment.keepLight(problem, u);
    }
  }

  /** The {@link Scatter} of an estimate. Each draw takes as many iterations as that did. */
  public RandomAccessibleInterval<FloatType> uncertainty(
      int frame, Window window, Restoration estimate) {
    Control usual = calibration.control();
    Control control = new Control(usual.procedure(), usual.method(), estimate.iterations(), 0);
    Function<Scene, Volume> restore =
        scene -> {
          Minimisation problem = formulate(frame, window, scene);
          Run run = new Run(problem, control, estimate.image(), Monitor.NONE);
          Field u =
              solving.minimise(problem, run, control, false, new ArrayList<>(), () -> {}).primal();
          keepLight(problem, u);
          Volume image = problem.formulation().image(u);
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
}
