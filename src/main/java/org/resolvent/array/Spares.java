package org.resolvent.array;

import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.resolvent.core.Internal;

/**
 * The strips of {@link Volume#recycle recycled} volumes, from which one thread's next volumes are
 * made. A collector would copy each new strip and grow the heap for it, which for a large stack
 * takes as long as several iterations, and twice the memory.
 */
@Internal
public final class Spares {
  /** A spare strip may be this much longer than is wanted. */
  private static final double SLACK = 1.3;

  private static final ThreadLocal<@Nullable Spares> CURRENT = new ThreadLocal<>();

  /** By length. The collector takes them before memory runs out. */
  private SoftReference<NavigableMap<Integer, Deque<float[]>>> strips = new SoftReference<>(null);

  private Spares() {}

  /** Runs work in which volumes are recycled. Outside such a call, recycling does nothing. */
  public static <T> T during(Supplier<T> work) {
    if (CURRENT.get() != null) {
      return work.get();
    }
    CURRENT.set(new Spares());
    try {
      return work.get();
    } finally {
      CURRENT.remove();
    }
  }

  static @Nullable Spares current() {
    return CURRENT.get();
  }

  /** A strip with leftovers and room for so many voxels, if there is one. */
  float @Nullable [] take(int length) {
    NavigableMap<Integer, Deque<float[]>> all = strips.get();
    Map.Entry<Integer, Deque<float[]>> fitting = all == null ? null : all.ceilingEntry(length);
    if (all == null || fitting == null || fitting.getKey() > SLACK * length) {
      return null;
    }
    float[] strip = fitting.getValue().pop();
    if (fitting.getValue().isEmpty()) {
      all.remove(fitting.getKey());
    }
    return strip;
  }

  /** The last to be given is the first to be taken. */
  void give(float[] strip) {
    NavigableMap<Integer, Deque<float[]>> all = strips.get();
    if (all == null) {
      all = new TreeMap<>();
      strips = new SoftReference<>(all);
    }
    all.computeIfAbsent(strip.length, length -> new ArrayDeque<>()).push(strip);
  }
}
