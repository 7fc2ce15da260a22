package org.resolvent.cluster;

import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.Function;
import org.resolvent.batch.BatchSetup;
import org.resolvent.batch.Task;
import org.resolvent.batch.TaskStatus;
import org.resolvent.batch.Worker;
import org.resolvent.core.BadInputException;
import org.resolvent.job.Heap;
import org.resolvent.job.Listener;

/**
 * What an executor does with a task. An error is thrown, so that Spark tries again elsewhere; on
 * the last attempt, or for bad input, it becomes a status, so that the other files go on.
 *
 * @param cores of an executor; 0 for all of its machine's
 * @param threads of one task
 * @param attempts how often Spark tries a task
 */
record SparkWork(BatchSetup setup, int cores, int threads, int attempts)
    implements Function<Task, TaskStatus> {
  @Override
  public TaskStatus call(Task task) {
    TaskContext context = TaskContext.get();
    int slots =
        Math.max(1, (cores > 0 ? cores : Runtime.getRuntime().availableProcessors()) / threads);
    Listener listener =
        new Listener() {
          @Override
          public boolean cancelled() {
            return context.isInterrupted();
          }
        };
    try (Worker worker = new Worker(setup, Heap.share(slots), threads)) {
      return worker.run(task, listener);
    } catch (RuntimeException | OutOfMemoryError e) {
      if (e instanceof BadInputException
          || (context.attemptNumber() + 1 >= attempts && !context.isInterrupted())) {
        return task.failed(e);
      }
      throw e;
    }
  }
}
