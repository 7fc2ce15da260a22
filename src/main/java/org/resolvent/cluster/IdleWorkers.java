package org.resolvent.cluster;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.resolvent.batch.Item;
import org.resolvent.batch.Worker;

/**
 * The workers of one executor between their tasks, each with its open file and its PSFs. They all
 * serve one run of a batch, and are never more than the tasks that ran at the same time.
 */
final class IdleWorkers {
  /** Spark sends every task its own copy of the work, so only a static field outlasts one. */
  static final IdleWorkers OF_THIS_PROCESS = new IdleWorkers();

  private record Idle(Worker worker, Item lastItem) {}

  private final List<Idle> idle = new ArrayList<>();
  private @Nullable UUID served;

  /** Hands over a worker, if it can the one that has the item open. Another run's are closed. */
  synchronized Optional<Worker> take(UUID run, Item item) {
    if (!run.equals(served)) {
      close();
      served = run;
    }
    Optional<Idle> found =
        idle.stream()
            .filter(one -> one.lastItem().equals(item))
            .findFirst()
            .or(() -> idle.stream().findFirst());
    found.ifPresent(idle::remove);
    return found.map(Idle::worker);
  }

  /** Keeps a worker that has done a task, or closes it if its run has ended meanwhile. */
  synchronized void keep(UUID run, Item item, Worker worker) {
    if (run.equals(served)) {
      idle.add(new Idle(worker, item));
    } else {
      worker.close();
    }
  }

  /** Ends the run that they serve, and closes their files. */
  synchronized void close() {
    served = null;
    idle.forEach(one -> one.worker().close());
    idle.clear();
  }
}
