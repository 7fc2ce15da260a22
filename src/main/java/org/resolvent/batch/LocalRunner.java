package org.resolvent.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.resolvent.job.Listener;
import org.resolvent.job.plan.Heap;

/** Runs one task after another on the calling thread, each with all the threads and the heap. */
public final class LocalRunner implements Runner {
  private final int threads;
  private @Nullable Worker worker;

  /** A runner whose tasks use so many threads. */
  public LocalRunner(int threads) {
    this.threads = threads;
  }

  @Override
  public int filesAtOnce() {
    return 1;
  }

  @Override
  public List<TaskStatus> run(BatchSetup setup, List<Task> tasks, Listener listener) {
    if (worker == null || !worker.setup().equals(setup)) {
      close();
      worker = new Worker(setup, Heap.free(), threads);
    }
    List<TaskStatus> statuses = new ArrayList<>();
    for (Task task : tasks) {
      int done = statuses.size();
      if (done > 0
          && statuses.get(done - 1) instanceof TaskStatus.Failed
          && tasks.get(done - 1).item().equals(task.item())) {
        statuses.add(statuses.get(done - 1));
        continue;
      }
      try {
        statuses.add(
            worker.run(
                task,
                new ProgressShare(listener, (double) done / tasks.size(), 1.0 / tasks.size(), "")));
      } catch (CancellationException e) {
        throw e;
      } catch (RuntimeException | OutOfMemoryError e) {
        worker.close();
        statuses.add(task.failed(e));
      }
    }
    return statuses;
  }

  @Override
  public void close() {
    if (worker != null) {
      worker.close();
    }
  }
}
