package org.resolvent.psf.optics;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.resolvent.array.Parallel;
import org.resolvent.core.BadInputException;
import org.resolvent.psf.sampling.Numbers;

/**
 * The intensity near a focus at evenly spaced radii: Σₘ |Σ amplitudeₘ Jₘ(radial r) exp(i axial f)|²
 * over the waves of a {@link Pupil}. The Bessel values are shared by all planes.
 */
final class Diffraction {
  private static final long MAX_TABLE = 1 << 25;

  private final List<Pupil.Wave> waves;
  private final int radii;

  /** By wave, order and radius. */
  private final float[][][] bessel;

  /** Prepares for the radii 0, step, 2 step... and for f up to {@code focus} in size, in µm. */
  Diffraction(Pupil pupil, double step, int radii, double focus) {
    this.radii = radii;
    waves = pupil.waves(step * radii, focus);
    int orders = waves.get(0).amplitudes().size();
    double largest = waves.get(waves.size() - 1).radial() * step * radii;
    if (largest > BesselTable.LIMIT || (long) waves.size() * radii * orders > MAX_TABLE) {
      throw new BadInputException(
          "A PSF "
              + Numbers.brief(2 * step * radii)
              + " µm wide and "
              + Numbers.brief(focus)
              + " µm from focus is too large for these optics: check the voxel size and the depth, or ask for a smaller PSF.");
    }
    BesselTable table = new BesselTable(largest);
    bessel = new float[waves.size()][orders][radii];
    Parallel.forEach(
        waves.size(),
        (wave, scratch) -> {
          double perRadius = waves.get(wave).radial() * step;
          for (int order = 0; order < orders; order++) {
            for (int r = 0; r < radii; r++) {
              bessel[wave][order][r] = (float) table.at(order, perRadius * r);
            }
          }
        });
  }

  /** The intensity's integral over any plane, by Parseval's identity. */
  double light() {
    double sum = 0;
    for (Pupil.Wave wave : waves) {
      for (Complex amplitude : wave.amplitudes()) {
        sum += Math.pow(amplitude.abs(), 2) / (wave.radial() * wave.ring());
      }
    }
    return 2 * Math.PI * sum;
  }

  /** The intensity at each radius when the objective is focused to f. */
  double[] intensity(double focus) {
    int orders = bessel[0].length;
    float[][] parts = new float[2 * orders][radii];
    for (int i = 0; i < waves.size(); i++) {
      Pupil.Wave wave = waves.get(i);
      Complex turn = Pupil.turn(wave.axial() * focus);
      for (int order = 0; order < orders; order++) {
        Complex amplitude = wave.amplitudes().get(order).multiply(turn);
        add(parts[2 * order], (float) amplitude.getReal(), bessel[i][order]);
        add(parts[2 * order + 1], (float) amplitude.getImaginary(), bessel[i][order]);
      }
    }
    double[] intensity = new double[radii];
    for (float[] part : parts) {
      for (int r = 0; r < radii; r++) {
        intensity[r] += (double) part[r] * part[r];
      }
    }
    return intensity;
  }

  private static void add(float[] sum, float factor, float[] values) {
    if (Math.abs(factor) < 1e-25f) {
      return; // An evanescent wave: its products would be subnormal, which is slow.
    }
    for (int r = 0; r < sum.length; r++) {
      sum[r] += factor * values[r];
    }
  }
}
