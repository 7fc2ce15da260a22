package org.resolvent.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import org.apache.spark.TaskContext$;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.resolvent.batch.BatchSetup;
import org.resolvent.batch.Item;
import org.resolvent.batch.Plate;
import org.resolvent.batch.Runner;
import org.resolvent.batch.Task;
import org.resolvent.batch.TaskStatus;
import org.resolvent.batch.Worker;
import org.resolvent.core.BadInputException;
import org.resolvent.job.Listener;

/** Once a file is deleted, only a worker that still has it open can solve a tile of it. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "An open file cannot be deleted.")
class SparkWorkTest {
  private final UUID run = UUID.randomUUID();

  @TempDir Path root;
  private BatchSetup setup;
  private Item item;

  @BeforeEach
  void planAFileAndDeleteIt() throws IOException {
    Plate.write(root);
    Runner firstTaskOnly =
        new Runner() {
          @Override
          public int filesAtOnce() {
            return 1;
          }

          @Override
          public List<TaskStatus> run(BatchSetup given, List<Task> tasks, Listener listener) {
            setup = given;
            item = tasks.get(0).item();
            throw new CancellationException();
          }

          @Override
          public void close() {}
        };
    assertThrows(
        CancellationException.class,
        () -> Plate.batch(root, "out").run(() -> firstTaskOnly, Listener.NONE));
    TaskContext$.MODULE$.setTaskContext(TaskContext$.MODULE$.empty());
    assertInstanceOf(TaskStatus.Pending.class, call(run, Task.Step.PLAN, 0));
    Files.delete(root.resolve("in").resolve(item.name()));
  }

  @AfterEach
  void endTheRun() {
    TaskContext$.MODULE$.unset();
    IdleWorkers.OF_THIS_PROCESS.close();
  }

  private TaskStatus call(UUID of, Task.Step step, int piece) {
    return new SparkWork(setup, of, 1, 1, 1).call(new Task(step, item, piece));
  }

  private boolean solves(UUID of, int piece) {
    return call(of, Task.Step.SOLVE, piece) instanceof TaskStatus.Pending;
  }

  @Test
  void theTilesOfAFileShareAWorkerUntilItFails() {
    assertEquals(
        List.of(true, true, false, false),
        List.of(solves(run, 0), solves(run, 1), solves(run, 999), solves(run, 2)));
  }

  @Test
  void anotherRunReplacesTheWorkers() {
    assertEquals(List.of(false, false), List.of(solves(UUID.randomUUID(), 0), solves(run, 0)));
  }

  @Test
  void aWorkerServesOneTaskAtATime() {
    IdleWorkers workers = IdleWorkers.OF_THIS_PROCESS;
    Worker busy = workers.take(run, item).orElseThrow();
    assertEquals(Optional.empty(), workers.take(run, item));
    workers.keep(run, item, busy);
    assertTrue(solves(run, 0));
  }

  @Test
  void theEndOfARunClosesIdleWorkers() {
    IdleWorkers workers = IdleWorkers.OF_THIS_PROCESS;
    Worker worker = workers.take(run, item).orElseThrow();
    workers.keep(run, item, worker);
    workers.close();
    assertHasNoFileOpen(worker);
  }

  @Test
  void aWorkerThatOutlastsItsRunIsClosed() {
    IdleWorkers workers = IdleWorkers.OF_THIS_PROCESS;
    Worker worker = workers.take(run, item).orElseThrow();
    workers.close();
    workers.keep(run, item, worker);
    assertHasNoFileOpen(worker);
  }

  private void assertHasNoFileOpen(Worker worker) {
    assertThrows(
        BadInputException.class,
        () -> worker.run(new Task(Task.Step.SOLVE, item, 0), Listener.NONE));
  }
}
