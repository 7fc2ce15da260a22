package org.resolvent.cluster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkStageInfo;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.jspecify.annotations.Nullable;
import org.resolvent.batch.BatchSetup;
import org.resolvent.batch.Runner;
import org.resolvent.batch.Task;
import org.resolvent.batch.TaskStatus;
import org.resolvent.core.BadInputException;
import org.resolvent.io.file.BioFormats;
import org.resolvent.job.Listener;

/** Hands each task of a batch to Spark as a partition of its own. Only statuses come back. */
public final class SparkRunner implements Runner {
  private static final Pattern LOCAL =
      Pattern.compile("local(?:\\[([1-9][0-9]{0,3}|\\*)(?:\\s*,\\s*([1-9][0-9]{0,3}))?])?");
  private static final String LOOPBACK = "127.0.0.1";
  private static final int FILES_PER_CORE = 16;
  private static final long POLL_MILLISECONDS = 200;

  private final JavaSparkContext spark;
  private final UnaryOperator<Function<Task, TaskStatus>> wrapper;
  private @Nullable SparkWork work;

  /** Starts Spark on a local master, or as spark-submit has configured it. */
  public SparkRunner(String master) {
    this(new JavaSparkContext(configure(master)), UnaryOperator.identity());
  }

  /** Runs on a context, and stops it when closed. With the wrapper a test makes tasks fail. */
  SparkRunner(JavaSparkContext spark, UnaryOperator<Function<Task, TaskStatus>> wrapper) {
    this.wrapper = wrapper;
    this.spark = spark;
  }

  private static SparkConf configure(String master) {
    boolean submitted = System.getProperty("spark.master") != null;
    if (!submitted && !LOCAL.matcher(master).matches()) {
      throw new BadInputException(
          "master must be like local[2], not "
              + master
              + ": for a cluster, give the master to spark-submit.");
    }
    if (!submitted && System.getProperty("log4j2.configurationFile") == null) {
      System.setProperty(
          "log4j2.configurationFile",
          String.valueOf(SparkRunner.class.getResource("quiet-log4j2.properties")));
    }
    SparkConf conf = new SparkConf().setIfMissing("spark.app.name", "Resolvent");
    Optional.ofNullable(System.getenv(BioFormats.VARIABLE))
        .ifPresent(jar -> conf.setIfMissing("spark.executorEnv." + BioFormats.VARIABLE, jar));
    // Kryo cannot rebuild records and immutable lists, and statuses are tiny.
    conf.set("spark.serializer", "org.apache.spark.serializer.JavaSerializer");
    if (!submitted) {
      conf.setMaster(master)
          .setIfMissing("spark.ui.enabled", "false")
          .setIfMissing("spark.driver.host", LOOPBACK)
          .setIfMissing("spark.driver.bindAddress", LOOPBACK)
          // Spark refuses heaps below 450 MB for the sake of a cache that stays empty here.
          .setIfMissing("spark.testing.reservedMemory", Integer.toString(32 << 20));
    }
    return conf;
  }

  @Override
  public int filesAtOnce() {
    return FILES_PER_CORE * Math.max(16, spark.defaultParallelism());
  }

  @Override
  public List<TaskStatus> run(BatchSetup setup, List<Task> tasks, Listener listener) {
    if (tasks.isEmpty()) {
      return List.of();
    }
    if (work == null || !work.setup().equals(setup)) {
      work = workFor(setup);
    }
    JavaFutureAction<List<TaskStatus>> job =
        spark.parallelize(tasks, tasks.size()).map(wrapper.apply(work)).collectAsync();
    try {
      while (true) {
        try {
          return job.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException stillRunning) {
          if (listener.cancelled()) {
            throw new CancellationException();
          }
          listener.progress((double) completed() / tasks.size(), "Restoring");
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (ExecutionException e) {
      String reason = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw new UncheckedIOException(
          "Spark gave up (" + reason + "): run the batch again to resume it.", new IOException(e));
    } finally {
      job.cancel(true);
    }
  }

  private SparkWork workFor(BatchSetup setup) {
    SparkConf conf = spark.getConf();
    int threads = conf.getInt("spark.task.cpus", 1);
    Matcher local = LOCAL.matcher(spark.master());
    return local.matches()
        ? new SparkWork(
            setup,
            UUID.randomUUID(),
            spark.defaultParallelism(),
            threads,
            local.group(2) == null ? 1 : Integer.parseInt(local.group(2)))
        : new SparkWork(
            setup,
            UUID.randomUUID(),
            conf.getInt("spark.executor.cores", 1),
            threads,
            conf.getInt("spark.task.maxFailures", 4));
  }

  private int completed() {
    int done = 0;
    for (int stage : spark.statusTracker().getActiveStageIds()) {
      SparkStageInfo info = spark.statusTracker().getStageInfo(stage);
      done += info == null ? 0 : info.numCompletedTasks();
    }
    return done;
  }

  @Override
  public void close() {
    spark.stop();
    // A local master runs its tasks in this process. Other executors end with the context.
    IdleWorkers.OF_THIS_PROCESS.close();
  }
}
