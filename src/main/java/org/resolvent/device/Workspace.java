package org.resolvent.device;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.core.Lazy;
import org.resolvent.estimation.run.Device;

/**
 * The buffers of one problem on a device. Whatever goes wrong there is a {@link Device.Breakdown}.
 */
final class Workspace implements AutoCloseable {
  /** So many work items add up a volume, and the CPU adds up theirs. */
  private static final int ADDERS = 16_384;

  private final OpenCl.Queue queue;
  private final List<OpenCl.Buffer> buffers = new ArrayList<>();
  private final Lazy<OpenCl.Buffer> sums = new Lazy<>(() -> allocate(2L * ADDERS));

  Workspace(OpenCl.Queue queue) {
    this.queue = queue;
  }

  private static <T> T guarded(Supplier<T> call) {
    try {
      return call.get();
    } catch (RuntimeException failure) {
      throw new Device.Breakdown(
          String.valueOf(failure.getMessage()).lines().findFirst().orElse(""), failure);
    }
  }

  private static void perform(Runnable call) {
    guarded(
        () -> {
          call.run();
          return true;
        });
  }

  /** As the kernels take a size. */
  static int[] size(Shape shape) {
    return new int[] {
      shape.width(), shape.height(), shape.depth(), Math.toIntExact(shape.voxels())
    };
  }

  OpenCl.Buffer allocate(long floats) {
    OpenCl.Buffer buffer = guarded(() -> queue.allocate(floats));
    buffers.add(buffer);
    return buffer;
  }

  OpenCl.Buffer upload(float[] values) {
    return write(allocate(values.length), values);
  }

  OpenCl.Buffer write(OpenCl.Buffer buffer, float[] values) {
    perform(() -> buffer.write(values));
    return buffer;
  }

  float[] read(OpenCl.Buffer buffer, int count) {
    return guarded(() -> buffer.read(count));
  }

  /** See {@link OpenCl.Queue#run}. */
  void run(String kernel, long items, Object... arguments) {
    Parallel.checkCancelled();
    perform(() -> queue.run(kernel, Math.toIntExact(items), arguments));
  }

  void finish() {
    perform(queue::finish);
  }

  /** The sums of the first and of the second values of so many pairs. */
  double[] sums(OpenCl.Buffer pairs, long count) {
    run("add_up", ADDERS, Math.toIntExact(count), pairs, sums.get());
    float[] parts = read(sums.get(), 2 * ADDERS);
    double[] totals = new double[2];
    for (int i = 0; i < parts.length; i++) {
      totals[i % 2] += parts[i];
    }
    return totals;
  }

  @Override
  public void close() {
    perform(() -> buffers.forEach(OpenCl.Buffer::release));
  }
}
