package org.resolvent.restore;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import net.imglib2.Interval;
import org.resolvent.array.Field;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.image.Volumes;
import org.resolvent.restore.formulation.ConvolutionCache;
import org.resolvent.restore.formulation.Footprint;
import org.resolvent.restore.formulation.Formulation;
import org.resolvent.restore.formulation.Inspection;
import org.resolvent.restore.formulation.Run;
import org.resolvent.restore.model.ResolvedSettings;
import org.resolvent.restore.scene.Inpainting;
import org.resolvent.restore.scene.Padding;
import org.resolvent.restore.scene.Scene;
import org.resolvent.restore.search.PsfRefiner;
import org.resolvent.restore.search.Resolver;
import org.resolvent.restore.time.Tie;
import org.resolvent.restore.view.Grid;
import org.resolvent.solver.Certificate;
import org.resolvent.solver.Solution;

/**
 * Restores volumes, one at a time. For a series, {@link #resolve} the settings once and pass them
 * to {@link #restore} for each frame: the frames stay comparable, and the PSF's spectrum is reused.
 */
public final class Restorer {
  private final Monitor monitor;
  private final ConvolutionCache convolutions = new ConvolutionCache();
  private final PsfRefiner refiner = new PsfRefiner();

  /** A restorer that reports to a monitor. */
  public Restorer(Monitor monitor) {
    this.monitor = monitor;
  }

  /** Chooses whatever the settings leave open, without solving the whole problem. */
  public Resolution resolve(List<Observation> observations, Settings settings) {
    return within(
        settings,
        () -> {
          Scene scene = read(observations, settings);
          return resolution(scene, Resolver.resolve(scene, monitor));
        });
  }

  /** Chooses whatever the settings leave open, and estimates the scene. */
  public Restoration restore(List<Observation> observations, Settings settings) {
    return within(
        settings,
        () -> {
          long started = System.nanoTime();
          Prepared prepared = prepare(observations, settings);
          Formulation formulation = prepared.formulation();
          Interval interval = observations.get(0).image();
          Solved solved = solve(prepared, interval);
          if (prepared.resolution().settings().keepLight() == Toggle.YES) {
            formulation.keepLight(solved.primal());
          }
          Inspection inspection = formulation.inspect(solved.primal());
          Volume image = formulation.image(solved.primal());
          prepared.unmeasured().ifPresent(padding -> padding.restoreIn(image));
          Inpainting.keepExactVoxels(observations, prepared.settings().model(), image);
          List<String> warnings = new ArrayList<>(prepared.resolution().warnings());
          warnings.addAll(inspection.warnings());
          solved.certificate().doubt().ifPresent(warnings::add);
          if (!solved.converged() && prepared.settings().tolerance() > 0) {
            warnings.add(
                "The result was still changing after "
                    + solved.iterations()
                    + " iterations, so it may be softer than it need be. Allow more iterations.");
          }
          return new Restoration(
              Volumes.toImage(image, interval),
              new Resolution(prepared.resolution().settings(), warnings),
              solved.iterations(),
              solved.converged(),
              solved.certificate(),
              inspection.figures(),
              (System.nanoTime() - started) * 1e-9);
        });
  }

  private record Solved(Field primal, int iterations, boolean converged, Certificate certificate) {}

  /** The dual variables are garbage when this returns. */
  private Solved solve(Prepared prepared, Interval interval) {
    Solution solution =
        new Run(prepared.formulation(), prepared.settings(), interval, monitor).solve();
    return new Solved(
        solution.primal(),
        solution.iterations(),
        solution.converged(),
        prepared.formulation().certify(solution));
  }

  /** Fills what is unobserved. Unless the settings name a noise, all other voxels are kept. */
  public Restoration inpaint(Observation observation, Settings settings) {
    return restore(List.of(observation), forInpainting(observation, settings));
  }

  /** The settings with which {@link #restore} does what {@link #inpaint} does. */
  public static Settings forInpainting(Observation observation, Settings settings) {
    return Inpainting.complete(observation, settings);
  }

  /** The bytes of heap that a restoration needs beyond its inputs. A view with no PSF has 1×1. */
  public static long memoryNeeded(
      Shape image, List<Shape> psfs, boolean masked, Settings settings) {
    return new Footprint(image, psfs, settings, Optional.empty()).bytes(masked, false);
  }

  /** The size of the unknown: the image with its padding. */
  public static Shape paddedShape(Shape image, List<Shape> psfs, Settings settings) {
    return Grid.of(image, psfs, settings.boundary()).shape();
  }

  private record Prepared(
      Formulation formulation,
      ResolvedSettings settings,
      Resolution resolution,
      Optional<Padding> unmeasured) {}

  /** The copies of the images that this reads are garbage before the solver allocates its own. */
  private Prepared prepare(List<Observation> observations, Settings settings) {
    Scene alone = read(observations, settings);
    ResolvedSettings resolved = Resolver.resolve(alone, monitor);
    Scene scene = Tie.pool(alone, observations.get(0).series());
    return new Prepared(
        scene.splitsHaze()
            ? Formulation.withFarLight(scene.views().get(0), resolved.model(), convolutions)
            : Formulation.of(scene.views(), resolved.model(), convolutions),
        resolved,
        resolution(scene, resolved),
        scene.unmeasured());
  }

  private Scene read(List<Observation> observations, Settings settings) {
    Scene scene = Scene.read(observations, settings);
    monitor.progress(Monitor.Stage.CHOOSING, 0);
    Observation first = observations.get(0);
    return Tie.settle(refiner.refine(scene, first.path()), first.series());
  }

  private static Resolution resolution(Scene scene, ResolvedSettings resolved) {
    return new Resolution(resolved.toSettings(scene.settings(), scene.isFlat()), scene.warnings());
  }

  private <T> T within(Settings settings, Supplier<T> work) {
    return Parallel.withThreads(
        settings.threads().orElseGet(Parallel::threads),
        () -> Parallel.cancellable(monitor::cancelled, work));
  }
}
