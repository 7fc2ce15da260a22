package org.resolvent.array;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.resolvent.core.Internal;

/**
 * Work space for each of the threads that share a loop, made at its first use. A thread that keeps
 * its own finds it in its cache.
 */
@Internal
public final class PerSeat<T> {
  private final Map<Integer, T> made = new ConcurrentHashMap<>();
  private final Function<Integer, T> maker;

  /** With the means to make one. */
  public PerSeat(Supplier<T> maker) {
    this.maker = seat -> maker.get();
  }

  /** That of the thread that runs a task. */
  public T of(Scratch scratch) {
    return made.computeIfAbsent(scratch.seat, maker);
  }

  /** That of the thread that starts the loops. */
  public T first() {
    return made.computeIfAbsent(0, maker);
  }
}
