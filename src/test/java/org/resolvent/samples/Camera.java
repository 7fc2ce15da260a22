package org.resolvent.samples;

import java.util.SplittableRandom;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.JDKRandomGenerator;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;

/** A 12-bit detector: offset + gain × photons, with photon noise and read noise in grey levels. */
public record Camera(double gain, double offset, double readNoise) {
  /** The highest value that it gives. */
  public static final int SATURATION = 4095;

  /** Records expected photon counts. Each voxel has its own seed, so rounding errors stay local. */
  public Volume record(Volume photons, long seed) {
    Shape shape = photons.shape();
    return Volume.of(
        shape,
        (x, y, z) -> {
          long index = ((long) z * shape.height() + y) * shape.width() + x;
          JDKRandomGenerator random = new JDKRandomGenerator();
          random.setSeed(new SplittableRandom(seed << 32 | index).nextLong());
          double mean = Math.max(1e-9, photons.get(x, y, z));
          double read = readNoise * random.nextGaussian();
          int count = new PoissonDistribution(random, mean, 1e-12, 1000).sample();
          return Math.min(SATURATION, Math.max(0, Math.rint(offset + gain * count + read)));
        });
  }
}
