package org.resolvent.array;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.resolvent.core.Internal;

/** Lets work be done ahead of its time, while other work waits for something. */
@Internal
public final class Meanwhile {
  private Meanwhile() {}

  /**
   * Does the main work here, and the other on a thread of its own. Both have ended when this
   * returns. The other is given up if either fails, so it must be asked for again where it is
   * needed.
   */
  public static <T> T doing(Runnable ahead, Supplier<T> main) {
    int threads = Parallel.threads();
    AtomicBoolean failed = new AtomicBoolean();
    Supplier<Boolean> work =
        () -> {
          ahead.run();
          return true;
        };
    CompletableFuture<Boolean> done =
        CompletableFuture.supplyAsync(
                () -> Parallel.withThreads(threads, () -> Parallel.cancellable(failed::get, work)),
                task -> new Thread(task, "Resolvent ahead").start())
            .exceptionally(givenUp -> false);
    try {
      return main.get();
    } catch (RuntimeException | Error failure) {
      failed.set(true);
      throw failure;
    } finally {
      done.join();
    }
  }
}
