package org.resolvent.restore;

import java.util.List;
import java.util.ServiceLoader;
import org.resolvent.array.Shape;
import org.resolvent.core.Internal;

/**
 * What a {@link Restorer} runs on. This package holds the values that all of the work is stated in,
 * and so lies below that work; it finds the implementation as a service.
 */
@Internal
public interface Engine {
  /** A new one, which remembers the PSFs that it has refined and transformed. */
  static Engine create() {
    return ServiceLoader.load(Engine.class, Engine.class.getClassLoader())
        .findFirst()
        .orElseThrow();
  }

  /** See {@link Restorer#resolve}. */
  Resolution resolve(List<Observation> observations, Settings settings, Monitor monitor);

  /** See {@link Restorer#restore}. */
  Restoration restore(List<Observation> observations, Settings settings, Monitor monitor);

  /**
   * The settings with which {@link #restore} keeps every observed voxel, unless they name noise.
   */
  Settings forInpainting(Observation observation, Settings settings);

  /** See {@link Restorer#memoryNeeded}. */
  long memoryNeeded(Shape image, List<Shape> psfs, boolean masked, Settings settings);
}
