package org.resolvent.benchmark;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.resolvent.array.Field;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.fft.RealFft;
import org.resolvent.fft.Spectrum;
import org.resolvent.restore.Regularizer;
import org.resolvent.restore.Workload;
import org.resolvent.solver.PrimalDual;

/**
 * A whole iteration of the {@link Workload}, beside the four transforms of the padded grid that it
 * holds. The rows named {@code paddedVoxels} give the time per padded voxel.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(2)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class IterationBenchmark {
  /** Counts voxels as JMH counts calls. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.OPERATIONS)
  public static class Counter {
    public long paddedVoxels;

    @Setup(Level.Iteration)
    public void reset() {
      paddedVoxels = 0;
    }
  }

  @Param({"128x128x32", "240x240x104"})
  public String size;

  @Param({"1", "2"})
  public int threads;

  @Param("ROUGHNESS")
  public Regularizer prior;

  private Shape grid;
  private PrimalDual run;
  private RealFft fft;
  private Volume volume;
  private Spectrum spectrum;

  @Setup
  public void plan() {
    Workload workload = new Workload(size, prior);
    grid = workload.padded();
    run = workload.begin();
    fft = new RealFft(grid);
    volume = Field.random(Space.of(grid), 1).component(0);
    spectrum = Spectrum.zero(grid);
  }

  @Benchmark
  public Object iteration(Counter counter) {
    return timed(counter, run::step);
  }

  @Benchmark
  public Object fourTransforms(Counter counter) {
    return timed(
        counter,
        () -> {
          for (int pair = 0; pair < 2; pair++) {
            fft.forward(volume, spectrum);
            fft.inverse(spectrum, volume);
          }
        });
  }

  private Object timed(Counter counter, Runnable work) {
    counter.paddedVoxels += grid.voxels();
    return Parallel.withThreads(
        threads,
        () -> {
          work.run();
          return work;
        });
  }
}
