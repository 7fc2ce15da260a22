package org.resolvent.job.plan;

/** How much memory a job may plan with. */
public final class Heap {
  /** The share of the heap that a collector can fill without thrashing. */
  private static final double USABLE = 0.875;

  /** What is in use counts in such steps of the heap, so that equal runs get equal tiles. */
  private static final int STEPS = 8;

  private Heap() {}

  /** The bytes that are free once the garbage is collected. */
  public static long free() {
    System.gc();
    return freeNow();
  }

  /** Whether so many bytes fit. It collects the garbage only if that decides it. */
  static boolean holds(long bytes) {
    return bytes <= freeNow() || bytes <= free();
  }

  /** A task's share of a heap in which several run at once, beside the framework that runs them. */
  public static long share(int tasks) {
    long max = Runtime.getRuntime().maxMemory();
    return (long) (USABLE * (double) (max - Math.max(max / STEPS, 128L << 20))) / tasks;
  }

  private static long freeNow() {
    Runtime runtime = Runtime.getRuntime();
    long step = runtime.maxMemory() / STEPS;
    long used = runtime.totalMemory() - runtime.freeMemory();
    return (long) (USABLE * (double) runtime.maxMemory()) - (used / step + 1) * step;
  }

  /** The size of a heap in which so many more bytes fit, in words. */
  static String toHold(long bytes) {
    Runtime runtime = Runtime.getRuntime();
    long used = runtime.totalMemory() - runtime.freeMemory();
    return words((long) ((double) (bytes + used) / (USABLE - 1.0 / STEPS)));
  }

  /** A size in MB, rounded up. */
  public static String words(long bytes) {
    return ((bytes + (1 << 20) - 1) >> 20) + " MB";
  }
}
