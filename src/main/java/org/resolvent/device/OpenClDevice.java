package org.resolvent.device;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.resolvent.array.Parallel;
import org.resolvent.array.Volume;
import org.resolvent.estimation.fitted.AdaptivePrior;
import org.resolvent.estimation.fitted.Course;
import org.resolvent.estimation.network.Layers;
import org.resolvent.estimation.prior.Prior;
import org.resolvent.estimation.prior.PriorSetup;
import org.resolvent.estimation.run.Device;

/** A card with the kernels compiled for it. Problems take turns on it. */
public final class OpenClDevice implements Device {
  /** Of a voxel of the grid: in all buffers, and in the largest. */
  private static final int BYTES_PER_VOXEL = 200;

  private static final int IN_LARGEST_BUFFER = Float.BYTES * Layers.OUTPUTS;

  /** The screen and the driver need some memory too. */
  private static final double USABLE = 0.8;

  /** The kernels count work items in ints. */
  private static final long MOST_VOXELS = 1 << 28;

  private static final int WAIT_MILLIS = 50;

  private final OpenCl.Card card;
  private final OpenCl.Queue queue;
  private final Lock turn = new ReentrantLock(true);

  /** For a queue that has the {@link #source}. */
  public OpenClDevice(OpenCl.Card card, OpenCl.Queue queue) {
    this.card = card;
    this.queue = queue;
  }

  /** That of all kernels. */
  public static String source() {
    StringBuilder source = new StringBuilder();
    for (String name : List.of("grid.cl", "fourier.cl", "iteration.cl", "weights.cl")) {
      try (InputStream in = Objects.requireNonNull(OpenClDevice.class.getResourceAsStream(name))) {
        source.append(new String(in.readAllBytes(), StandardCharsets.UTF_8));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return source.toString();
  }

  @Override
  public String name() {
    return card.name();
  }

  @Override
  public long mostVoxels() {
    long all = (long) (USABLE * (double) card.bytes()) / BYTES_PER_VOXEL;
    return Math.min(MOST_VOXELS, Math.min(all, card.largestBuffer() / IN_LARGEST_BUFFER));
  }

  @Override
  public boolean serves(Prior prior) {
    return prior instanceof AdaptivePrior;
  }

  @Override
  public Resident take(PriorSetup setup, Volume start) {
    Course course = new Course(setup, (AdaptivePrior) setup.penalty().effective());
    awaitTurn();
    Workspace space = new Workspace(queue);
    Runnable closing =
        () -> {
          try {
            space.close();
          } finally {
            turn.unlock();
          }
        };
    try {
      return new DeviceProblem(space, course, start, closing);
    } catch (RuntimeException | OutOfMemoryError failure) {
      closing.run();
      throw failure;
    }
  }

  private void awaitTurn() {
    try {
      while (!turn.tryLock(WAIT_MILLIS, TimeUnit.MILLISECONDS)) {
        Parallel.checkCancelled();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }
}
