package org.resolvent.array;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class MeanwhileTest {
  @Test
  void bothRunAtOnceWithTheCallersThreadsAndOnlyTheMainWorkCanFail() {
    CompletableFuture<Integer> threads =
        new CompletableFuture<Integer>().orTimeout(60, TimeUnit.SECONDS);
    Runnable ahead =
        () -> {
          threads.complete(Parallel.threads());
          throw new IllegalStateException();
        };
    assertEquals(3, Parallel.withThreads(3, () -> Meanwhile.doing(ahead, threads::join)));
  }

  @Test
  void aFailureStopsTheWorkAheadBeforeItIsThrown() {
    AtomicBoolean ended = new AtomicBoolean();
    CompletableFuture<Boolean> begun = new CompletableFuture<>();
    Runnable endless =
        () -> {
          try {
            while (begun.complete(true) || begun.isDone()) {
              Parallel.checkCancelled();
            }
          } finally {
            ended.set(true);
          }
        };
    assertThrows(
        ArithmeticException.class,
        () -> Meanwhile.doing(endless, () -> Math.floorDiv(1, begun.join() ? 0 : 1)));
    assertTrue(ended.get());
  }
}
