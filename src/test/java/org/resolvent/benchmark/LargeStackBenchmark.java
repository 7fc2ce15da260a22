package org.resolvent.benchmark;

import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.io.ImageSource;
import org.resolvent.io.file.ImageFiles;
import org.resolvent.job.Job;
import org.resolvent.job.Listener;
import org.resolvent.job.Processes;
import org.resolvent.job.plan.Piece;
import org.resolvent.job.report.VolumeReport;
import org.resolvent.job.request.Input;
import org.resolvent.job.request.Keys;
import org.resolvent.job.request.Kind;
import org.resolvent.job.request.Request;
import org.resolvent.measurement.view.Grid;
import org.resolvent.operator.Boundary;
import org.resolvent.psf.Modality;
import org.resolvent.restore.Iterate;
import org.resolvent.tile.Tiling;

/**
 * Deconvolves a generated stack from file to file with automatic settings, in a JVM of its own with
 * a small heap, and prints the time, the peak memory and the cost of tiling.
 *
 * <p>Arguments, all but the first optional: FOLDER, SIZE (2048x2048x64), HEAP (2g), and MODALITY
 * (confocal).
 */
public final class LargeStackBenchmark {
  private static final double MB = 1 << 20;

  private LargeStackBenchmark() {}

  /** Writes the stack, and starts the measured JVM. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    List<String> given = new ArrayList<>(List.of(arguments));
    List<String> defaults = List.of("target/large-stack", "2048x2048x64", "2g", "confocal");
    given.addAll(defaults.subList(given.size(), defaults.size()));
    Path folder = Files.createDirectories(Path.of(given.get(0)));
    Shape shape = Tiling.parseSize(given.get(1));
    Modality modality = Modality.valueOf(given.get(3).toUpperCase(Locale.ROOT).replace('-', '_'));
    new SyntheticStack(modality, new Shape(250, 250, Math.min(64, shape.depth())))
        .write(folder, shape);
    ProcessBuilder measured =
        Processes.java(
            folder.resolve("log"),
            "-Xmx" + given.get(2),
            Measured.class.getName(),
            folder.toString());
    System.exit(measured.inheritIO().start().waitFor());
  }

  /** The run that is measured. */
  static final class Measured implements Listener {
    private long solvingSince;

    @Override
    public void progress(double fraction, String activity) {
      if (solvingSince == 0 && activity.startsWith("Restoring")) {
        solvingSince = System.nanoTime();
      }
    }

    @Override
    public void finished(Piece piece, Iterate iterate) {
      print(
          "tile %d of %d: %d iterations",
          piece.index() + 1, piece.tiling().count(), iterate.number());
    }

    public static void main(String[] folder) throws IOException {
      long started = System.nanoTime();
      Measured listener = new Measured();
      try (ImageSource stack = ImageFiles.open(Path.of(folder[0], "stack.tif"));
          ImageSource psf = ImageFiles.open(Path.of(folder[0], "psf.tif"))) {
        Request request =
            new Request(Kind.DECONVOLVE, List.of(Input.of(stack).withPsf(psf)))
                .withOutput(Path.of(folder[0], "result.tif"));
        VolumeReport volume = Job.run(request, listener).report().volumes().get(0);
        double seconds = (System.nanoTime() - started) * 1e-9;
        Tiling tiling = volume.tiling();
        double voxels = (double) tiling.image().voxels();
        ToDoubleFunction<Shape> padded =
            size ->
                Grid.padded(size, List.of(psf.layout().shape()), Boundary.OPEN).shape().voxels();
        print(
            "%s, PSF %s, %d threads, heap %.0f MB, Java %s",
            tiling.image(),
            psf.layout().shape(),
            Parallel.threads(),
            Runtime.getRuntime().maxMemory() / MB,
            Runtime.version());
        print("%s", Keys.text(volume.outcome().resolved(), 1));
        volume.outcome().warnings().forEach(warning -> print("%s", warning));
        print(
            "time %.1f s: %.1f s choosing, %.1f s reading and solving; %.3f million voxels a second",
            seconds,
            (listener.solvingSince - started) * 1e-9,
            volume.outcome().seconds(),
            voxels / seconds / 1e6);
        print(
            "%d tiles of %s with margins of %s, solved at %s",
            tiling.count(), tiling.core(), tiling.margin(), tiling.context());
        print(
            "tiling overhead: %.2f times the untiled padded voxels",
            tiling.count()
                * padded.applyAsDouble(tiling.context())
                / padded.applyAsDouble(tiling.image()));
      }
      printMemory();
    }

    private static void printMemory() throws IOException {
      for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
        if (pool.getType() == MemoryType.HEAP) {
          print(
              "peak of %s, garbage included: %.0f MB",
              pool.getName(), pool.getPeakUsage().getUsed() / MB);
        }
      }
      print(
          "collecting garbage: %.1f s",
          ManagementFactory.getGarbageCollectorMXBeans().stream()
                  .mapToLong(GarbageCollectorMXBean::getCollectionTime)
                  .sum()
              / 1e3);
      Path status = Path.of("/proc/self/status");
      if (Files.exists(status)) {
        Files.readAllLines(status).stream()
            .filter(line -> line.startsWith("VmHWM:"))
            .forEach(line -> print("peak resident memory: %s", line.substring(6).strip()));
      }
    }

    private static void print(String format, Object... values) {
      System.out.println(String.format(Locale.ROOT, format, values));
    }
  }
}
