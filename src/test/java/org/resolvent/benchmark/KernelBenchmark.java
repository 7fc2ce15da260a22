package org.resolvent.benchmark;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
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
import org.resolvent.function.ConvexFunction;
import org.resolvent.function.KullbackLeibler;
import org.resolvent.function.L12Norm;
import org.resolvent.function.Perspective;
import org.resolvent.operator.Boundary;
import org.resolvent.operator.Differences;
import org.resolvent.operator.LinearOperator;

/**
 * Butterflies, stencils and proxes on a volume that stays in cache, with HotSpot's vectoriser on
 * and off. Equal times mean that a loop has lost its vectorisation.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 2, time = 1)
public class KernelBenchmark {
  private static final Shape SHAPE = new Shape(120, 32, 8);

  /** What is timed. */
  public enum Kernel {
    FFT,
    HESSIAN,
    PERSPECTIVE,
    KULLBACK_LEIBLER,
    L12_NORM
  }

  @Param public Kernel kernel;

  private Runnable work;

  @Setup
  public void plan() {
    Field x = Field.random(Space.of(SHAPE), 1);
    work =
        switch (kernel) {
          case FFT -> {
            RealFft fft = new RealFft(SHAPE);
            Spectrum spectrum = Spectrum.zero(SHAPE);
            yield () -> fft.forward(x.component(0), spectrum);
          }
          case HESSIAN -> {
            LinearOperator hessian = new Differences(SHAPE, 1, Boundary.OPEN).hessian();
            Field out = new Field(hessian.range());
            yield () -> hessian.apply(x, out);
          }
          case PERSPECTIVE -> prox(new Perspective(0.1), 7);
          case KULLBACK_LEIBLER -> prox(new KullbackLeibler(new Volume(SHAPE).fill(3)), 1);
          case L12_NORM -> prox(new L12Norm(0.5), 3);
        };
  }

  private static Runnable prox(ConvexFunction function, int components) {
    Field start = Field.random(new Space(SHAPE, components), 2);
    Field v = start.copy();
    return () -> function.proxConjugate(v.set(start), 0.5);
  }

  @Benchmark
  @Fork(1)
  public Object vectorised() {
    return Parallel.withThreads(
        1,
        () -> {
          work.run();
          return work;
        });
  }

  @Benchmark
  @Fork(value = 1, jvmArgsAppend = "-XX:-UseSuperWord")
  public Object scalar() {
    return vectorised();
  }
}
