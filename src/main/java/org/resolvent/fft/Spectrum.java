package org.resolvent.fft;

import org.resolvent.array.Lanes;
import org.resolvent.array.Shape;
import org.resolvent.array.Strip;
import org.resolvent.array.Volume;
import org.resolvent.core.Internal;

/**
 * The half spectrum of a real volume. The x and y frequencies have changed places: the value at
 * (k_y, k_x, k_z) belongs to the frequency (k_x, k_y, k_z), with k_y from 0 to height / 2.
 */
public record Spectrum(Volume re, Volume im) {
  /** A function of the angular frequencies along x, y and z, each in [0, 2π). */
  @FunctionalInterface
  public interface Symbol {
    /** The value at a frequency. It must be the same at the opposite frequency. */
    double at(double omegaX, double omegaY, double omegaZ);
  }

  /** The spectrum of a volume of zeros. */
  public static Spectrum zero(Shape grid) {
    return new Spectrum(new Volume(shapeOf(grid)), new Volume(shapeOf(grid)));
  }

  /** The shape of the two parts for volumes of a shape. */
  public static Shape shapeOf(Shape grid) {
    return new Shape(grid.height() / 2 + 1, grid.width(), grid.depth());
  }

  /** A real multiplier for the spectra of volumes of a shape. */
  public static Volume tabulate(Shape grid, Symbol symbol) {
    double turn = 2 * Math.PI;
    return Volume.of(
        shapeOf(grid),
        (ky, kx, kz) ->
            symbol.at(
                turn * kx / grid.width(), turn * ky / grid.height(), turn * kz / grid.depth()));
  }

  /** The squared norm of the volume that this is the spectrum of, by Parseval's identity. */
  @Internal
  public static double energy(Shape grid, Strip strip, float[] values) {
    int width = grid.height() / 2 + 1;
    double sum = 2 * Lanes.dot(values, values, strip.length());
    // Every frequency but 0 and Nyquist stands for its mirror image too.
    for (int start = 0; start < strip.length(); start += width) {
      double last = grid.height() % 2 == 0 ? values[start + width - 1] : 0;
      sum -= (double) values[start] * values[start] + last * last;
    }
    return sum / (double) grid.voxels();
  }
}
