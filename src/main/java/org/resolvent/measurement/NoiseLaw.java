package org.resolvent.measurement;

import org.resolvent.array.Lanes;
import org.resolvent.array.Parallel;
import org.resolvent.array.Volume;

/**
 * The variance gain · level + floor that the fitted prior takes a level above the background to
 * have.
 */
public record NoiseLaw(double gain, double floor) {
  /** No voxel is taken to be more certain than one that expects this many photons. */
  private static final double FEWEST_PHOTONS = 0.3;

  /** Nor than one of the brightest images of the fit, which holds for drawings with no noise. */
  private static final double LEAST_GAIN = 1e-6;

  /** That of a detector in the solver's units. */
  public static NoiseLaw of(Detector detector) {
    double gain = detector.countsPhotons() ? detector.gain() : 0;
    double atBackground =
        detector.countsPhotons()
            ? Math.max(0, -gain * detector.darkLevel())
            : detector.sigma() * detector.sigma();
    gain = Math.max(gain, LEAST_GAIN - atBackground);
    return new NoiseLaw(gain, atBackground + FEWEST_PHOTONS * gain * gain + LEAST_GAIN * 1e-3);
  }

  /** Replaces each level by one over its variance. */
  public Volume precision(Volume levels) {
    Parallel.forEachStrip(
        levels.shape(),
        strip -> {
          float[] row = strip.of(levels);
          Lanes.clamp(row, row, 0, Float.MAX_VALUE, strip.length());
          Lanes.affine(row, row, (float) gain, (float) floor, strip.length());
          Lanes.divide(row, strip.constant(1), row, strip.length());
        });
    return levels;
  }
}
