package org.resolvent.batch;

import java.util.List;
import org.resolvent.job.Listener;

/** Runs the tasks of a batch: here, or on a cluster. */
public interface Runner extends AutoCloseable {
  /** How many files go through the steps together. Their tiles are on disk at the same time. */
  int filesAtOnce();

  /** Runs tasks that do not depend on each other, and returns their statuses in order. */
  List<TaskStatus> run(BatchSetup setup, List<Task> tasks, Listener listener);

  @Override
  void close();
}
