package org.resolvent.calibration.trial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.blocks.Planes;
import org.resolvent.fft.FftSizes;
import org.resolvent.fft.RealFft;
import org.resolvent.fft.Spectrum;
import org.resolvent.measurement.Detector;
import org.resolvent.measurement.view.Gaps;
import org.resolvent.measurement.view.View;
import org.resolvent.operator.Convolution;
import org.resolvent.operator.Crop;
import org.resolvent.operator.Identity;

/**
 * A first weight and aspect for roughness, without solving anything. Around a smooth scene that
 * prior acts as the filter A = |H|² / (|H|² + ρ |∇²|²), whose predictive risk Σ (1 − A)² |Y|² + 2 A
 * (Mallows' C_p, for noise of variance 1) can be read off the view's spectrum.
 *
 * @param stiffness ρ, which is twice the weight over the data term's curvature
 */
public record SpectralGuess(double stiffness, double aspect) {
  /** Enough frequencies for the first guess to be steady. */
  private static final int MOST_FREQUENCIES = 12_000;

  /** The first guess tries stiffnesses from here on, in steps finer than the search's. */
  private static final double LEAST_STIFFNESS = 1e-6;

  private static final double STIFFNESS_STEP = 1.7;

  /**
   * Either averages about a thousand voxels. More gains little, and slows the solver at the
   * borders.
   */
  private static final double MOST_STIFFNESS_IN_STACK = 300;

  private static final double MOST_STIFFNESS_IN_PLANE = 3000;

  /**
   * One frequency: the view's power, the PSF's, and the Laplacian's parts within and across planes.
   */
  private record Frequency(
      double power, double transfer, double lateral, double axial, double count) {}

  public static SpectralGuess of(View view, Detector detector, double noise, List<Double> aspects) {
    List<Frequency> spectrum = sample(view, detector);
    SpectralGuess best = new SpectralGuess(1, aspects.get(0));
    double least = Double.POSITIVE_INFINITY;
    for (double aspect : aspects) {
      for (double stiffness = LEAST_STIFFNESS;
          stiffness < mostStiffness(view.shape());
          stiffness *= STIFFNESS_STEP) {
        double risk = risk(spectrum, noise, stiffness, aspect);
        if (risk < least) {
          least = risk;
          best = new SpectralGuess(stiffness, aspect);
        }
      }
    }
    return best;
  }

  static double mostStiffness(Shape shape) {
    return shape.depth() > 1 ? MOST_STIFFNESS_IN_STACK : MOST_STIFFNESS_IN_PLANE;
  }

  private static double risk(
      List<Frequency> spectrum, double noise, double stiffness, double aspect) {
    double risk = 0;
    for (Frequency f : spectrum) {
      double laplacian = f.lateral() + aspect * aspect * f.axial();
      double kept = f.transfer() / (f.transfer() + stiffness * laplacian * laplacian + 1e-30);
      risk += f.count() * ((1 - kept) * (1 - kept) * f.power() + 2 * noise * kept);
    }
    return risk;
  }

  private static List<Frequency> sample(View view, Detector detector) {
    Shape shape = view.shape();
    Shape grid = FftSizes.atLeast(shape);
    Volume even = stabilised(view, detector);
    double[][] tapers = {taper(shape.width()), taper(shape.height()), taper(shape.depth())};
    Field taper =
        Field.of(Volume.of(shape, (x, y, z) -> tapers[0][x] * tapers[1][y] * tapers[2][z]));
    Field tapered =
        Field.of(even.affine(1, -even.mean())).multiply(taper.component(0)).scale(1 / taper.norm());
    Spectrum spectrum = Spectrum.zero(grid);
    new RealFft(grid)
        .forward(
            new Crop(Space.of(grid), 0, Window.whole(shape)).adjoint(tapered).component(0),
            spectrum);
    Shape half = spectrum.re().shape();
    Field transfer = new Field(Space.of(half));
    (view.psf() == null ? new Identity(Space.of(grid)) : new Convolution(grid, view.psf()))
        .addFourierBound(1, transfer);

    List<Frequency> frequencies = new ArrayList<>();
    SplittableRandom random = new SplittableRandom(1);
    double[][] second = {
      secondDifference(grid.width()),
      secondDifference(grid.height()),
      secondDifference(grid.depth())
    };
    double thinning = Math.max(1, (double) half.voxels() / MOST_FREQUENCIES);
    for (int kz = 0; kz < half.depth(); kz++) {
      for (int kx = 0; kx < half.height(); kx++) {
        for (int ky = 0; ky < half.width(); ky++) {
          // Low frequencies are few and matter most, so all of them are kept.
          double lateral = second[0][kx] + second[1][ky];
          double count = Math.max(1, Math.min(2 * thinning, thinning * lateral));
          if (random.nextDouble() * count < 1) {
            double re = spectrum.re().get(ky, kx, kz);
            double im = spectrum.im().get(ky, kx, kz);
            frequencies.add(
                new Frequency(
                    re * re + im * im,
                    transfer.component(0).get(ky, kx, kz),
                    lateral,
                    second[2][kz],
                    ky == 0 ? count / 2 : count));
          }
        }
      }
    }
    return frequencies;
  }

  /** The view with noise of variance 1 everywhere; Anscombe's transform for photons. */
  private static Volume stabilised(View view, Detector detector) {
    Volume values = Planes.add(Gaps.fill(view), 1, view.shading());
    if (!detector.countsPhotons()) {
      return values.affine(1 / detector.sigma(), 0);
    }
    double gain = detector.gain();
    values.affine(1 / gain, -detector.darkLevel() / gain).replace(count -> Math.max(0, count));
    // Below a few photons its variance is less than 1: about the mean of y (f(y) − f(y − 1))².
    double variance =
        values
            .copy()
            .replace(
                count ->
                    16 * count / Math.pow(anscombe(count) + anscombe(Math.max(0, count - 1)), 2))
            .mean();
    return values
        .replace(SpectralGuess::anscombe)
        .affine(variance > 0 ? 1 / Math.sqrt(variance) : 1, 0);
  }

  private static double anscombe(double count) {
    return 2 * Math.sqrt(count + 0.375);
  }

  private static double[] taper(int n) {
    double[] window = new double[n];
    Arrays.setAll(window, i -> Math.pow(Math.sin(Math.PI * (i + 0.5) / n), 2));
    return window;
  }

  private static double[] secondDifference(int n) {
    double[] symbol = new double[n];
    Arrays.setAll(symbol, k -> 2 - 2 * Math.cos(2 * Math.PI * k / n));
    return symbol;
  }
}
