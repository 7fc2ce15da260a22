package org.resolvent.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.resolvent.job.Processes;
import org.resolvent.restore.Regularizer;
import org.resolvent.restore.Workload;
import org.resolvent.solver.PrimalDual;

/**
 * The least heap in which the {@link Workload} runs, found by halving in JVMs of their own, and the
 * time of an iteration. Arguments: a prior, then sizes such as 512x512x32.
 */
public final class ScalingBenchmark {
  private static final int ITERATIONS = 4;
  private static final double PRECISION = 0.03;

  private ScalingBenchmark() {}

  /** Prints a Markdown table. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    System.out.println(
        "| Image | Padded | Least heap per padded voxel | Estimate / least heap | ns per padded voxel and iteration |");
    System.out.println("|---|---|---|---|---|");
    for (String size : Arrays.asList(arguments).subList(1, arguments.length)) {
      Workload workload = new Workload(size, Regularizer.valueOf(arguments[0]));
      double voxels = (double) workload.padded().voxels();
      double estimate = (double) workload.estimatedBytes();
      double heap = leastHeap(arguments[0], size, estimate);
      System.out.printf(
          Locale.ROOT,
          "| %s | %s | %.1f B | %.2f | %.1f |%n",
          size,
          workload.padded(),
          heap / voxels,
          estimate / heap,
          nanosPerStep(workload.begin()) / voxels);
    }
  }

  private static double leastHeap(String prior, String size, double estimate)
      throws IOException, InterruptedException {
    double enough = estimate;
    while (!fits(prior, size, enough)) {
      enough *= 1.2;
    }
    double tooLittle = enough / 1.2;
    while (enough == estimate && fits(prior, size, tooLittle)) {
      tooLittle /= 1.2;
    }
    while (enough > (1 + PRECISION) * tooLittle) {
      double middle = (enough + tooLittle) / 2;
      if (fits(prior, size, middle)) {
        enough = middle;
      } else {
        tooLittle = middle;
      }
    }
    return enough;
  }

  private static boolean fits(String prior, String size, double bytes)
      throws IOException, InterruptedException {
    Path log = Files.createTempFile("scaling", ".log");
    try {
      int code =
          Processes.java(
                  log,
                  "-Xmx" + (long) (bytes / 1024) + "k",
                  "-XX:+ExitOnOutOfMemoryError",
                  Trial.class.getName(),
                  prior,
                  size)
              .start()
              .waitFor();
      if (code != 0 && !Files.readString(log).contains("OutOfMemoryError")) {
        throw new IllegalStateException(Files.readString(log));
      }
      return code == 0;
    } finally {
      Files.delete(log);
    }
  }

  /** The median of the later steps, once the JVM has compiled them. */
  private static double nanosPerStep(PrimalDual run) {
    long[] nanos = new long[15];
    for (int n = 0; n < nanos.length; n++) {
      long started = System.nanoTime();
      run.step();
      nanos[n] = System.nanoTime() - started;
    }
    Arrays.sort(nanos, 6, nanos.length);
    return (double) nanos[10];
  }

  /** One restoration, in whatever heap its JVM has. */
  public static final class Trial {
    private Trial() {}

    public static void main(String[] arguments) {
      Regularizer prior = Regularizer.valueOf(arguments[0]);
      // A prior with pilots needs its memory only after them.
      new Workload(arguments[1], prior).restore(ITERATIONS + 24);
    }
  }
}
