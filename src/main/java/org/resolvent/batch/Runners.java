package org.resolvent.batch;

import java.lang.reflect.InvocationTargetException;
import org.resolvent.core.BadInputException;

/** Picks the runner. Spark's is found by name, since it is on the class path only when wanted. */
public final class Runners {
  private Runners() {}

  /**
   * Spark's runner if a master is given or spark-submit started this process, else the local one.
   *
   * @param master such as {@code local[2]}, or ""
   */
  public static Runner of(String master, int threads) {
    if (master.isEmpty() && System.getProperty("spark.master") == null) {
      return new LocalRunner(threads);
    }
    try {
      return Class.forName("org.resolvent.cluster.SparkRunner")
          .asSubclass(Runner.class)
          .getConstructor(String.class)
          .newInstance(master);
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof RuntimeException cause
          ? cause
          : new IllegalStateException(e.getCause());
    } catch (ReflectiveOperationException | NoClassDefFoundError e) {
      throw new BadInputException(
          "master needs Apache Spark, which is not here: leave it empty, or run the batch with ./resolvent or spark-submit.",
          e);
    }
  }
}
