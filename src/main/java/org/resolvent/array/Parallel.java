package org.resolvent.array;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.resolvent.core.BadInputException;
import org.resolvent.core.Internal;

/**
 * Parallel loops. Each index writes its own part, and sums are added in index order, so results are
 * bit-identical for any number of threads. A loop started inside another runs on its own thread.
 */
public final class Parallel {
  /** The body of a loop over indices. */
  @Internal
  @FunctionalInterface
  public interface Task {
    /** Does the work of one index. */
    void run(int index, Scratch scratch);
  }

  private static final int BAND = 16;
  private static final ThreadLocal<Team> TEAM = ThreadLocal.withInitial(Team::new);

  private Parallel() {}

  static Team team() {
    return TEAM.get();
  }

  /** Runs work with its loops on so many threads. Outside such a call they use every core. */
  public static <T> T withThreads(int threads, Supplier<T> work) {
    BadInputException.requirePositive("threads", threads);
    return TEAM.get().withThreads(threads, work);
  }

  /**
   * Runs work whose loops ask {@code cancelled} on the calling thread as they go.
   *
   * @throws CancellationException as soon as it answers true
   */
  public static <T> T cancellable(BooleanSupplier cancelled, Supplier<T> work) {
    return TEAM.get().cancellable(cancelled, work);
  }

  /** Throws a {@link CancellationException} if the work has been cancelled; for serial loops. */
  public static void checkCancelled() {
    TEAM.get().checkCancelled();
  }

  /** The threads that a loop started here would use. */
  public static int threads() {
    return TEAM.get().threads();
  }

  /** Runs a task for each index from 0 to {@code count - 1}. */
  @Internal
  public static void forEach(int count, Task task) {
    TEAM.get().run(count, task);
  }

  /** Runs a task on each strip of a shape. */
  public static void forEachStrip(Shape shape, Consumer<Strip> task) {
    int perPlane = shape.stripsPerPlane();
    forEach(
        shape.strips(),
        (turn, scratch) ->
            task.accept(scratch.strip(shape, stripAt(turn, perPlane, shape.depth()))));
  }

  /** Walks a band of strips through all planes before the next, so that z ± 1 is still in cache. */
  private static int stripAt(int turn, int perPlane, int depth) {
    int width = Math.min(BAND, perPlane);
    int first = turn / (width * depth) * width;
    int strips = Math.min(width, perPlane - first);
    int within = turn - first * depth;
    return within / strips * perPlane + first + within % strips;
  }

  /** Runs a task on each strip of the planes {@code from} to {@code to - 1}. */
  @Internal
  public static void forEachStrip(Shape shape, int from, int to, Consumer<Strip> task) {
    int first = from * shape.stripsPerPlane();
    forEach(
        (to - from) * shape.stripsPerPlane(),
        (index, scratch) -> task.accept(scratch.strip(shape, first + index)));
  }

  /** Adds up what a task returns for each strip of a shape. */
  public static double sumStrips(Shape shape, ToDoubleFunction<Strip> task) {
    return reduceStrips(shape, task, Double::sum);
  }

  static double reduceStrips(Shape shape, ToDoubleFunction<Strip> task, DoubleBinaryOperator join) {
    int count = shape.strips();
    double[] parts = TEAM.get().partialSums(count);
    forEach(
        count, (index, scratch) -> parts[index] = task.applyAsDouble(scratch.strip(shape, index)));
    double result = parts[0];
    for (int index = 1; index < count; index++) {
      result = join.applyAsDouble(result, parts[index]);
    }
    return result;
  }
}
