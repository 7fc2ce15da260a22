package org.resolvent.benchmark;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.resolvent.array.Shape;
import org.resolvent.array.Spares;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.calibration.Recording;
import org.resolvent.device.Devices;
import org.resolvent.device.OpenCl;
import org.resolvent.device.OpenClDevice;
import org.resolvent.estimation.run.Device;
import org.resolvent.image.Volumes;
import org.resolvent.io.Images;
import org.resolvent.job.Scenes;
import org.resolvent.job.plan.Outline;
import org.resolvent.job.plan.Plan;
import org.resolvent.job.request.Input;
import org.resolvent.job.request.Kind;
import org.resolvent.job.request.Request;
import org.resolvent.measurement.ChannelImages;
import org.resolvent.pipeline.PieceSolver;
import org.resolvent.restore.Iterate;
import org.resolvent.restore.Monitor;
import org.resolvent.restore.Restoration;
import org.resolvent.tile.Tiling;

/**
 * Restores a simulated confocal stack on the CPU and on each OpenCL device, and times the device's
 * kernels. Its argument is the stack's size, 512x512x40 unless given.
 */
public final class DeviceBenchmark {
  /** The least that a work item of a kernel reads and writes. */
  private static final Map<String, Integer> BYTES =
      Map.of(
          "pass2",
          32,
          "pass3",
          48,
          "pass4",
          64,
          "pass5",
          80,
          "gather_duals",
          48,
          "step_primal",
          44,
          "step_duals",
          132,
          "describe",
          60,
          "weigh",
          88);

  private DeviceBenchmark() {}

  /** Prints the times. */
  public static void main(String[] arguments) {
    Shape shape = Tiling.parseSize(arguments.length > 0 ? arguments[0] : "512x512x40");
    Request request =
        new Request(
            Kind.DECONVOLVE,
            List.of(
                Input.of(Scenes.spots(shape, 1)).withPsf(Scenes.psf(new Shape(21, 21, 21), 1.6))));
    Plan plan = new Outline(request.withDevice("cpu"), OptionalLong.empty()).plan(Monitor.NONE);
    Volume expected = timed("CPU", plan, Optional.empty());
    List<OpenCl.Card> cards = Devices.driver().map(OpenCl::cards).orElse(List.of());
    for (int n = 0; n < cards.size(); n++) {
      OpenCl.Queue queue = Devices.driver().orElseThrow().open(n, OpenClDevice.source());
      Stopwatch watch = new Stopwatch(queue, new TreeMap<>());
      Volume found =
          timed(cards.get(n).name(), plan, Optional.of(new OpenClDevice(cards.get(n), queue)));
      System.out.printf(
          Locale.ROOT,
          "  It agrees with the CPU to %.0f dB.%n",
          Images.agreement(expected, found, expected.min()));
      solve(plan, Optional.of(new OpenClDevice(cards.get(n), watch)), Monitor.NONE);
      watch.totals.forEach(
          (kernel, total) ->
              System.out.printf(
                  Locale.ROOT,
                  "  %-14s %8.1f ms %s%n",
                  kernel,
                  total[0] / 1e6,
                  BYTES.containsKey(kernel)
                      ? Math.round(BYTES.get(kernel) * total[1] / total[0]) + " GB/s"
                      : ""));
    }
  }

  /** The second of two runs, when all is compiled. */
  private static Volume timed(String name, Plan plan, Optional<Device> device) {
    double[] solving = new double[1];
    Monitor clock =
        new Monitor() {
          @Override
          public void finished(Iterate last) {
            solving[0] = last.seconds();
          }
        };
    solve(plan, device, clock);
    Restoration result = solve(plan, device, clock);
    System.out.printf(
        Locale.ROOT,
        "%s: solved in %.2f s on %s; %.2f s with reading and checks.%n",
        name,
        solving[0],
        result.device(),
        result.seconds());
    return Volumes.read(result.image());
  }

  private static Restoration solve(Plan plan, Optional<Device> device, Monitor monitor) {
    ChannelImages images = plan.observations().images(0);
    return Spares.during(
        () ->
            new PieceSolver(
                    images, plan.calibration(0), Recording.Shelf.NONE, monitor, device, false)
                .solve(0, Window.whole(images.shape()), true, System.nanoTime()));
  }

  /** Waits for each kernel, and adds up its nanoseconds and its work items. */
  private record Stopwatch(OpenCl.Queue queue, Map<String, double[]> totals)
      implements OpenCl.Queue {
    @Override
    public OpenCl.Buffer allocate(long floats) {
      return queue.allocate(floats);
    }

    @Override
    public void run(String kernel, int items, Object... arguments) {
      queue.finish();
      long started = System.nanoTime();
      queue.run(kernel, items, arguments);
      queue.finish();
      double[] total = totals.computeIfAbsent(kernel, key -> new double[2]);
      total[0] += System.nanoTime() - started;
      total[1] += items;
    }

    @Override
    public void finish() {
      queue.finish();
    }
  }
}
