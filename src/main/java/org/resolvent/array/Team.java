package org.resolvent.array;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A calling thread and the helpers that join its loops.
 *
 * <p>An iteration on a 2-D image is a dozen loops of some 100 µs, about the time that it takes to
 * wake a parked thread. So a helper spins briefly for the next loop before it goes back to the
 * pool, and the caller never waits for a helper that has not yet taken any work.
 */
final class Team {
  private static final long LINGER_NANOS = 150_000;
  private static final int CHUNKS_PER_THREAD = 16;
  private static final ExecutorService POOL =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(work, "resolvent-worker");
            thread.setDaemon(true);
            return thread;
          });

  private final Scratch scratch = new Scratch();
  private final AtomicInteger helpers = new AtomicInteger();
  private volatile @Nullable Loop current;
  private int threads = Runtime.getRuntime().availableProcessors();
  private BooleanSupplier cancelled = () -> false;
  private boolean busy;
  private double[] partialSums = new double[0];

  int threads() {
    return busy ? 1 : threads;
  }

  <T> T withThreads(int count, Supplier<T> work) {
    int before = threads;
    threads = count;
    try {
      return work.get();
    } finally {
      threads = before;
    }
  }

  <T> T cancellable(BooleanSupplier condition, Supplier<T> work) {
    BooleanSupplier before = cancelled;
    cancelled = () -> before.getAsBoolean() || condition.getAsBoolean();
    try {
      return work.get();
    } finally {
      cancelled = before;
    }
  }

  void checkCancelled() {
    if (cancelled.getAsBoolean()) {
      throw new CancellationException("Cancelled.");
    }
  }

  double[] partialSums(int count) {
    if (busy) {
      return new double[count];
    }
    if (partialSums.length < count) {
      partialSums = new double[count];
    }
    return partialSums;
  }

  void run(int count, Parallel.Task task) {
    int wanted = Math.min(threads(), count) - 1;
    Loop loop = new Loop(count, Math.max(1, count / (threads() * CHUNKS_PER_THREAD)), wanted, task);
    if (wanted > 0) {
      current = loop;
      while (helpers.get() < wanted) {
        helpers.incrementAndGet();
        POOL.execute(this::help);
      }
    }
    join(loop, 0);
    loop.await();
    if (wanted > 0) {
      current = null;
    }
    loop.rethrow();
  }

  private void join(Loop loop, int seat) {
    boolean wasBusy = busy;
    int outerSeat = scratch.seat;
    busy = true;
    scratch.seat = seat;
    loop.work(this, seat);
    scratch.seat = outerSeat;
    busy = wasBusy;
  }

  private void help() {
    Team own = Parallel.team();
    long idleSince = System.nanoTime();
    while (System.nanoTime() - idleSince < LINGER_NANOS) {
      if (joinCurrent(own)) {
        idleSince = System.nanoTime();
      }
      Thread.onSpinWait();
    }
    helpers.decrementAndGet();
    // A loop that began just now counted on this helper.
    joinCurrent(own);
  }

  private boolean joinCurrent(Team own) {
    Loop loop = current;
    int seat = loop == null ? 0 : loop.admit();
    if (loop == null || seat <= 0) {
      return false;
    }
    own.join(loop, seat);
    return true;
  }

  /**
   * One loop, handed out in chunks. Each thread has a range of neighbouring indices, which share
   * data in its cache, and helps with the other ranges after that.
   */
  private static final class Loop {
    private static final int SPINS_BEFORE_NAP = 5000;
    private static final long NAP_NANOS = 20_000;

    /** Keeps each range's counter in a cache line of its own. */
    private static final int SPACING = 16;

    private final int count;
    private final int chunk;
    private final int ranges;
    private final Parallel.Task task;
    private final AtomicInteger seats;

    /** The indices taken from each range. */
    private final AtomicIntegerArray taken;

    private final AtomicInteger finished = new AtomicInteger();
    private volatile @Nullable Throwable failure;

    Loop(int count, int chunk, int helpers, Parallel.Task task) {
      this.count = count;
      this.chunk = chunk;
      this.task = task;
      seats = new AtomicInteger(helpers);
      ranges = Math.max(0, helpers) + 1;
      taken = new AtomicIntegerArray(SPACING * (ranges + 1));
    }

    /** A helper's range, or a number below 1 if there are enough helpers. */
    int admit() {
      return seats.get() > 0 ? seats.getAndDecrement() : 0;
    }

    void work(Team member, int seat) {
      int done = 0;
      for (int turn = 0; turn < ranges; turn++) {
        done += workOn(member, (seat + turn) % ranges);
      }
      finished.addAndGet(done);
    }

    private int workOn(Team member, int range) {
      int done = 0;
      int counter = SPACING * (range + 1);
      Scratch scratch = member.scratch;
      long mark = scratch.mark();
      int start = (int) ((long) count * range / ranges);
      int end = (int) ((long) count * (range + 1) / ranges);
      for (int from = start + taken.getAndAdd(counter, chunk);
          from < end;
          from = start + taken.getAndAdd(counter, chunk)) {
        int to = Math.min(end, from + chunk);
        try {
          member.checkCancelled();
          for (int index = from; index < to && failure == null; index++) {
            task.run(index, scratch);
            scratch.release(mark);
          }
        } catch (RuntimeException | Error thrown) {
          scratch.release(mark);
          failure = thrown;
        }
        done += to - from;
      }
      return done;
    }

    void await() {
      for (int spins = 0; finished.get() < count; spins++) {
        if (spins < SPINS_BEFORE_NAP) {
          Thread.onSpinWait();
        } else {
          LockSupport.parkNanos(NAP_NANOS);
        }
      }
    }

    void rethrow() {
      if (failure instanceof RuntimeException exception) {
        throw exception;
      }
      if (failure instanceof Error error) {
        throw error;
      }
    }
  }
}
