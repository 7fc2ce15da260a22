package org.resolvent.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.resolvent.job.Heap;
import org.resolvent.job.Listener;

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
  public List<Reply> run(Order order, List<Task> tasks, Listener listener) {
    if (worker == null || !worker.order().equals(order)) {
      close();
      worker = new Worker(order, Heap.free(), threads);
    }
    List<Reply> replies = new ArrayList<>();
    for (Task task : tasks) {
      int done = replies.size();
      if (done > 0
          && replies.get(done - 1) instanceof Reply.Failed
          && tasks.get(done - 1).item().equals(task.item())) {
        replies.add(replies.get(done - 1));
        continue;
      }
      try {
        replies.add(
            worker.run(
                task, new Span(listener, (double) done / tasks.size(), 1.0 / tasks.size(), "")));
      } catch (CancellationException e) {
        throw e;
      } catch (RuntimeException | OutOfMemoryError e) {
        worker.close();
        replies.add(task.failed(e));
      }
    }
    return replies;
  }

  @Override
  public void close() {
    if (worker != null) {
      worker.close();
    }
  }
}
