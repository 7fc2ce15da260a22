package org.resolvent.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.SparkConf;
import org.apache.spark.Success$;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.resolvent.batch.LocalRunner;
import org.resolvent.batch.Plate;
import org.resolvent.batch.Summary;
import org.resolvent.batch.Task;
import org.resolvent.batch.TaskStatus;
import org.resolvent.cli.Main;
import org.resolvent.io.FileFaults;
import org.resolvent.job.Listener;
import org.resolvent.job.Processes;

class SparkRunnerTest {
  private static final String LOOPBACK = "127.0.0.1";

  @TempDir Path root;

  private static ProcessBuilder spark(Path log, String... words) {
    List<String> all =
        new ArrayList<>(
            List.of("-Xmx600m", "-XX:TieredStopAtLevel=1", "-Djava.io.tmpdir=" + log.getParent()));
    all.add(
        "-Dlog4j2.configurationFile="
            + SparkRunnerTest.class.getResource("quiet-log4j2.properties"));
    for (String name :
        List.of("java.lang", "java.lang.invoke", "java.nio", "java.util", "sun.nio.ch")) {
      all.add("--add-opens=java.base/" + name + "=ALL-UNNAMED");
    }
    all.addAll(List.of(words));
    ProcessBuilder builder = Processes.java(log, all.toArray(String[]::new));
    builder.environment().put("SPARK_LOCAL_IP", LOOPBACK);
    builder.environment().put("SPARK_LOCAL_HOSTNAME", LOOPBACK);
    return builder;
  }

  @Test
  void twoExecutorProcessesMatchTheLocalRunAlsoWhenATaskFailsOnce()
      throws IOException, InterruptedException {
    Plate.write(root);
    Files.writeString(root.resolve("in/bad.tif"), "no image");
    Plate.batch(root, "local").run(() -> new LocalRunner(2), Listener.NONE);
    String log =
        Processes.run(
            spark(root.resolve("driver.log"), Driver.class.getName(), root.toString()), 0);
    assertTrue(log.contains("executors [1, 2], failed attempts 1, failed files [bad.tif]"), log);
    Plate.assertSameResults(root, "local", "spark");
  }

  @Test
  void anExecutorsOwnCoresDivideItsHeap() {
    SparkWork work = new SparkWork(null, null, 3, 1, 4);
    assertEquals(
        1,
        work.coresOf(
            "org.apache.spark.executor.YarnCoarseGrainedExecutorBackend --hostname n --cores 1 --app-id a"));
    assertEquals(
        64, work.coresOf("org.apache.spark.executor.CoarseGrainedExecutorBackend --cores 64"));
    assertEquals(3, work.coresOf("org.resolvent.cli.Main batch --cores 9"));
  }

  @Test
  void aReadErrorIsTriedAgainAndDamageIsNot() {
    assertFalse(
        SparkWork.isLasting(FileFaults.unreadable(root, new IOException("Stale file handle"))));
    assertTrue(SparkWork.isLasting(FileFaults.damaged(root, "is cut short")));
  }

  @Test
  void aSubmittedDriverReturnsWithoutExiting() throws IOException, InterruptedException {
    String log =
        Processes.run(
            Processes.java(
                root.resolve("main.log"), "-Dspark.master=yarn", Submitter.class.getName()),
            0);
    assertTrue(log.contains("main returned"), log);
  }

  /** Calls the driver's class as YARN's application master does. */
  static final class Submitter {
    public static void main(String[] arguments) {
      Main.main(new String[] {"--version"});
      System.out.println("main returned");
    }
  }

  /** Throws on the first attempt at one tile, once that tile's file is written. */
  record Flaky(Function<Task, TaskStatus> work) implements Function<Task, TaskStatus> {
    @Override
    public TaskStatus call(Task task) throws Exception {
      TaskStatus status = work.call(task);
      if (task.item().name().equals("b.tif")
          && task.pieceNumber() == 2
          && TaskContext.get().attemptNumber() == 0) {
        throw new IOException("A failure that the test asked for");
      }
      return status;
    }
  }

  /** Starts a context and two executors, and runs the batch on them. */
  static final class Driver {
    public static void main(String[] arguments) throws IOException, InterruptedException {
      Path root = Path.of(arguments[0]);
      SparkConf conf =
          new SparkConf()
              .setMaster(LoopbackCluster.MASTER)
              .setAppName("test")
              .set("spark.ui.enabled", "false")
              .set("spark.driver.host", LOOPBACK)
              .set("spark.driver.bindAddress", LOOPBACK);
      JavaSparkContext context = new JavaSparkContext(conf);
      Set<String> used = new ConcurrentSkipListSet<>();
      AtomicInteger failures = new AtomicInteger();
      context
          .sc()
          .addSparkListener(
              new SparkListener() {
                @Override
                public void onTaskEnd(SparkListenerTaskEnd end) {
                  used.add(end.taskInfo().executorId());
                  failures.addAndGet(end.reason() instanceof Success$ ? 0 : 1);
                }
              });
      List<Process> executors = new ArrayList<>();
      try {
        for (String id : List.of("1", "2")) {
          executors.add(
              spark(
                      root.resolve(id + ".log"),
                      "org.apache.spark.executor.CoarseGrainedExecutorBackend",
                      "--driver-url",
                      "spark://CoarseGrainedScheduler@"
                          + LOOPBACK
                          + ":"
                          + context.getConf().get("spark.driver.port"),
                      "--executor-id",
                      id,
                      "--bind-address",
                      LOOPBACK,
                      "--hostname",
                      LOOPBACK,
                      "--cores",
                      "1",
                      "--app-id",
                      context.sc().applicationId())
                  .start());
        }
        while (context.sc().getExecutorMemoryStatus().size() < 3) {
          if (!executors.stream().allMatch(Process::isAlive)) {
            throw new IllegalStateException(
                Files.readString(root.resolve("1.log")) + Files.readString(root.resolve("2.log")));
          }
          Thread.sleep(100);
        }
        Summary summary =
            Plate.batch(root, "spark")
                .run(() -> new SparkRunner(context, Flaky::new), Listener.NONE);
        System.out.println(
            "executors "
                + used
                + ", failed attempts "
                + failures
                + ", failed files "
                + summary.failed());
      } finally {
        context.stop();
        executors.forEach(Process::destroyForcibly);
      }
    }
  }
}
