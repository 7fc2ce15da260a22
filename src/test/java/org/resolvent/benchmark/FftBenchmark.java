package org.resolvent.benchmark;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.jtransforms.fft.FloatFFT_3D;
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
import pl.edu.icm.jlargearrays.ConcurrencyUtils;

/** The 3-D real FFT on one thread, beside JTransforms. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(2)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class FftBenchmark {
  @Param({"128x256x256", "120x270x270"})
  public String depthHeightWidth;

  private RealFft fft;
  private Volume volume;
  private Spectrum spectrum;
  private FloatFFT_3D peer;
  private float[] values;
  private float[] peerBuffer;
  private boolean powerOfTwo;

  @Setup
  public void plan() {
    int[] size = Arrays.stream(depthHeightWidth.split("x")).mapToInt(Integer::parseInt).toArray();
    Shape shape = new Shape(size[2], size[1], size[0]);
    fft = new RealFft(shape);
    volume = Field.random(Space.of(shape), 1).component(0);
    spectrum = Spectrum.zero(shape);
    ConcurrencyUtils.setNumberOfThreads(1);
    peer = new FloatFFT_3D(size[0], size[1], size[2]);
    values = volume.toArray();
    powerOfTwo = Long.bitCount(shape.voxels()) == 1;
    peerBuffer = new float[values.length * (powerOfTwo ? 1 : 2)];
  }

  /** JTransforms works in place, so its input is restored outside the timed part. */
  @Setup(Level.Invocation)
  public void refill() {
    System.arraycopy(values, 0, peerBuffer, 0, values.length);
  }

  @Benchmark
  public Spectrum resolvent() {
    return Parallel.withThreads(
        1,
        () -> {
          fft.forward(volume, spectrum);
          return spectrum;
        });
  }

  /** Its half-spectrum transform takes only powers of two. */
  @Benchmark
  public float[] jtransforms() {
    if (powerOfTwo) {
      peer.realForward(peerBuffer);
    } else {
      peer.realForwardFull(peerBuffer);
    }
    return peerBuffer;
  }
}
