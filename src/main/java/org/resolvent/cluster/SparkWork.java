package org.resolvent.cluster;

import java.io.IOException;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.Function;
import org.resolvent.batch.BatchSetup;
import org.resolvent.batch.Task;
import org.resolvent.batch.TaskStatus;
import org.resolvent.batch.Worker;
import org.resolvent.core.BadInputException;
import org.resolvent.job.Listener;
import org.resolvent.job.plan.Heap;

/**
 * What an executor does with a task. An error is thrown, so that Spark tries again elsewhere; on
 * the last attempt, or for bad input, it becomes a status, so that the other files go on.
 *
 * @param run the same for all tasks that can share a worker
 * @param cores of an executor, unless its own command line says
 * @param threads of one task
 * @param attempts how often Spark tries a task
 */
record SparkWork(BatchSetup setup, UUID run, int cores, int threads, int attempts)
    implements Function<Task, TaskStatus> {
  private static final Pattern CORES = Pattern.compile("ExecutorBackend .*--cores ([0-9]{1,6})\\b");

  /** Each cluster manager has its own default, but all tell an executor its cores in this way. */
  int coresOf(String commandLine) {
    Matcher told = CORES.matcher(commandLine);
    return told.find() ? Integer.parseInt(told.group(1)) : cores;
  }

  /** Bad input stays bad, but a file that the system did not hand over may come the next time. */
  static boolean isLasting(Throwable failure) {
    return failure instanceof BadInputException
        && Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
            .noneMatch(IOException.class::isInstance);
  }

  @Override
  public TaskStatus call(Task task) {
    TaskContext context = TaskContext.get();
    int slots = Math.max(1, coresOf(System.getProperty("sun.java.command", "")) / threads);
    Listener listener =
        new Listener() {
          @Override
          public boolean cancelled() {
            return context.isInterrupted();
          }
        };
    Worker worker =
        IdleWorkers.OF_THIS_PROCESS
            .take(run, task.item())
            .orElseGet(() -> new Worker(setup, Heap.share(slots), threads));
    try {
      TaskStatus status = worker.run(task, listener);
      IdleWorkers.OF_THIS_PROCESS.keep(run, task.item(), worker);
      return status;
    } catch (RuntimeException | OutOfMemoryError e) {
      worker.close();
      if (isLasting(e) || (context.attemptNumber() + 1 >= attempts && !context.isInterrupted())) {
        return task.failed(e);
      }
      throw e;
    }
  }
}
