package org.resolvent.estimation.assess;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.blocks.Quantile;
import org.resolvent.fft.RealFft;
import org.resolvent.fft.Spectrum;
import org.resolvent.psf.sampling.Voxels;
import org.resolvent.restore.Finding;

/**
 * Whether an image has detail at frequencies that its PSF does not pass. No result can explain
 * that, and the attempt makes rings and false spots while the misfit is still small.
 */
final class FinerThanPsf {
  static final Finding.Kind FOUND =
      Finding.Kind.warning(
          "psf-misfit",
          "psf",
          "The PSF is too wide: {image} has finer detail than it can pass, at %.1f times the power of the noise. Expect dark rings and false spots, and check the aperture, the wavelength and the voxel size.");

  private static final Shape MOST = new Shape(256, 256, 8);

  /** Below this, the transfer function passes nothing. */
  private static final double BLOCKED = 0.02;

  private static final int RINGS = 24;
  private static final int FEWEST_IN_RING = 100;

  /** The power that counts, over the noise's and beyond so many standard errors. */
  private static final double EXCESS = 1.4;

  private static final double ERRORS = 6;

  private FinerThanPsf() {}

  /**
   * The highest median power among rings of such frequencies, of a residual in units of its noise.
   */
  static OptionalDouble of(Volume whitened, Volume psf, double inflation) {
    Volume part = whitened.crop(Window.whole(whitened.shape()).middle(MOST));
    Shape shape = part.shape();
    Shape plane = Shape.of(shape.width(), shape.height());
    Volume passed = power(sharpestPlane(psf, plane));
    Volume power = power(part);
    DoubleStream.Builder[] rings = new DoubleStream.Builder[RINGS];
    Arrays.setAll(rings, ring -> DoubleStream.builder());
    double least = BLOCKED * BLOCKED * passed.get(0, 0, 0);
    Voxels.forEach(
        power,
        (ky, kx, kz, value) -> {
          if (passed.get(ky, kx, 0) < least) {
            double x = (double) Math.min(kx, plane.width() - kx) / plane.width();
            double y = (double) ky / plane.height();
            rings[(int) Math.min(RINGS - 1, 2 * RINGS * Math.sqrt(x * x + y * y))].add(value);
          }
        });
    double noise = Math.log(2) * (double) shape.voxels();
    return Stream.of(rings)
        .map(ring -> ring.build().toArray())
        .filter(ring -> ring.length >= FEWEST_IN_RING)
        .mapToDouble(
            ring -> {
              double ratio = Quantile.median(ring) / noise;
              return ratio > inflation * (EXCESS + ERRORS / Math.sqrt(ring.length)) ? ratio : 0;
            })
        .filter(ratio -> ratio > 0)
        .max();
  }

  /** Wrapped onto a plane. No other passes higher frequencies. */
  private static Volume sharpestPlane(Volume psf, Shape plane) {
    int z = Voxels.peak(psf, psf.max()).z();
    Volume wrapped = new Volume(plane);
    Voxels.forEach(
        psf.crop(new Window(0, 0, z, Shape.of(psf.shape().width(), psf.shape().height()))),
        (x, y, none, value) -> {
          int atX = x % plane.width();
          int atY = y % plane.height();
          wrapped.set(atX, atY, 0, wrapped.get(atX, atY, 0) + value);
        });
    return wrapped;
  }

  private static Volume power(Volume values) {
    Spectrum spectrum = Spectrum.zero(values.shape());
    new RealFft(values.shape()).forward(values, spectrum);
    return Field.of(spectrum.re())
        .multiply(spectrum.re())
        .add(1, Field.of(spectrum.im()).multiply(spectrum.im()))
        .component(0);
  }
}
