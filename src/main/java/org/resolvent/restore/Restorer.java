package org.resolvent.restore;

import java.util.List;
import java.util.function.Supplier;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Spares;

/**
 * Restores volumes, one at a time. For a series, {@link #resolve} the settings once and pass them
 * to {@link #restore} for each frame: the frames stay comparable, and the PSF's spectrum is reused.
 */
public final class Restorer {
  private final Monitor monitor;
  private final Engine engine = Engine.create();

  /** A restorer that reports to a monitor. */
  public Restorer(Monitor monitor) {
    this.monitor = monitor;
  }

  /** Chooses whatever the settings leave open, without solving the whole problem. */
  public Resolution resolve(List<Observation> observations, Settings settings) {
    return within(settings, () -> engine.resolve(observations, settings, monitor));
  }

  /** Chooses whatever the settings leave open, and estimates the scene. */
  public Restoration restore(List<Observation> observations, Settings settings) {
    return within(settings, () -> engine.restore(observations, settings, monitor));
  }

  /** Fills what is unobserved. Unless the settings name a noise, all other voxels are kept. */
  public Restoration inpaint(Observation observation, Settings settings) {
    return restore(List.of(observation), engine.forInpainting(observation, settings));
  }

  /** The bytes of heap that a restoration needs beyond its inputs. A view with no PSF has 1×1. */
  public static long memoryNeeded(
      Shape image, List<Shape> psfs, boolean masked, Settings settings) {
    return Engine.create().memoryNeeded(image, psfs, masked, settings);
  }

  private <T> T within(Settings settings, Supplier<T> work) {
    return Parallel.withThreads(
        settings.threads().orElseGet(Parallel::threads),
        () -> Parallel.cancellable(monitor::cancelled, () -> Spares.during(work)));
  }
}
