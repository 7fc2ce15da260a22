package org.resolvent.restore;

import java.util.List;
import java.util.function.Supplier;
import net.imglib2.Interval;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.image.Volumes;
import org.resolvent.restore.formulation.ConvolutionCache;
import org.resolvent.restore.formulation.Footprint;
import org.resolvent.restore.formulation.Formulation;
import org.resolvent.restore.formulation.Run;
import org.resolvent.restore.model.ResolvedSettings;
import org.resolvent.restore.scene.Inpainting;
import org.resolvent.restore.scene.Scene;
import org.resolvent.restore.search.Resolver;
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

  /** A restorer that reports to a monitor. */
  public Restorer(Monitor monitor) {
    this.monitor = monitor;
  }

  /** Chooses whatever the settings leave open, without solving the whole problem. */
  public Resolution resolve(List<Observation> observations, Settings settings) {
    return within(
        settings,
        () -> {
          Scene scene = Scene.read(observations, settings);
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
          Solution solution = new Run(formulation, prepared.settings(), interval, monitor).solve();
          Certificate certificate = formulation.certify(solution);
          Volume image = formulation.image(solution.primal());
          Inpainting.keepExactVoxels(observations, prepared.settings().model(), image);
          return new Restoration(
              Volumes.toImage(image, interval),
              prepared.resolution(),
              solution.iterations(),
              solution.converged(),
              certificate,
              (System.nanoTime() - started) * 1e-9);
        });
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
    return Footprint.bytes(image, psfs, masked, settings);
  }

  /** The size of the unknown: the image with its padding. */
  public static Shape paddedShape(Shape image, List<Shape> psfs, Settings settings) {
    return Grid.of(image, psfs, settings.boundary()).shape();
  }

  private record Prepared(
      Formulation formulation, ResolvedSettings settings, Resolution resolution) {}

  /** The copies of the images that this reads are garbage before the solver allocates its own. */
  private Prepared prepare(List<Observation> observations, Settings settings) {
    Scene scene = Scene.read(observations, settings);
    ResolvedSettings resolved = Resolver.resolve(scene, monitor);
    return new Prepared(
        Formulation.of(scene.views(), resolved.model(), convolutions),
        resolved,
        resolution(scene, resolved));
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
