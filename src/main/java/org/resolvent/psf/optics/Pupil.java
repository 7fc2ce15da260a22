package org.resolvent.psf.optics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.resolvent.array.Parallel;
import org.resolvent.psf.Optics;
import org.resolvent.psf.PsfModel;

/**
 * The plane waves that make up a focus. A wave has s = n sin θ, from 0 to NA and the same in both
 * media, and the phase k (d √(nₛ² - s²) - f √(nᵢ² - s²)) for a point at depth d when the objective
 * is focused to the nominal depth f. Lengths are in µm.
 */
public final class Pupil {
  /**
   * A cone of waves.
   *
   * @param radial its radial wave number, k s
   * @param axial the phase that it gains as f grows by 1
   * @param ring the width of its ring of wave numbers, k ds
   * @param amplitudes its weights in the integrals of J₀, and of J₁ and J₂ if it is vectorial
   */
  record Wave(double radial, double axial, double ring, List<Complex> amplitudes) {}

  private static final int FOCUS_REFINEMENTS = 3;

  /** The pupil is averaged over so many rings of equal area. */
  private static final int RINGS = 64;

  private final Optics optics;
  private final double wavenumber;
  private final double sampleIndex;
  private final double depth;

  public Pupil(Optics optics, double wavelengthNm) {
    this.optics = optics;
    wavenumber = 2 * Math.PI * 1000 / wavelengthNm;
    sampleIndex = optics.model() == PsfModel.BORN_WOLF ? optics.index() : optics.sampleIndex();
    depth = sampleIndex == optics.index() ? 0 : optics.depth();
  }

  /** Waves enough for radii up to {@code radius}, and for f up to {@code focus} in size. */
  List<Wave> waves(double radius, double focus) {
    double na = optics.na();
    double rate = wavenumber * na * (radius + na * (focus / optics.index() + depth / sampleIndex));
    // The margin resolves the amplitudes, and the decay beyond the critical angle.
    Quadrature rule = new Quadrature(Math.PI / 2 * rate + 48);
    double critical = Math.min(na, sampleIndex);
    List<Wave> waves = new ArrayList<>();
    // Substituting sines for s smooths the square roots, which may vanish where an interval ends.
    for (int i = 0; i < rule.size(); i++) {
      double sin = Math.sin(Math.PI / 2 * rule.node(i));
      double slope = Math.PI / 2 * Math.cos(Math.PI / 2 * rule.node(i)) * rule.weight(i);
      waves.add(wave(critical * sin, critical * slope));
      if (na > critical) {
        double beyond = na - critical;
        waves.add(wave(critical + beyond * sin * sin, 2 * beyond * sin * slope));
      }
    }
    return waves;
  }

  private Wave wave(double s, double ds) {
    double index = optics.index();
    double inImmersion = Math.sqrt(Math.max(1e-30, index * index - s * s));
    Complex inSample = new Complex(sampleIndex * sampleIndex - s * s).sqrt();
    Complex scalar = inSample.multiply(new Complex(0, wavenumber * depth)).exp().multiply(s * ds);
    double axial = optics.model() == PsfModel.BORN_WOLF ? s * s / (2 * index) : index - inImmersion;
    return new Wave(
        wavenumber * s,
        wavenumber * axial,
        wavenumber * ds,
        optics.model() == PsfModel.RICHARDS_WOLF
            ? vectorial(scalar, s, inImmersion / index, inSample.divide(sampleIndex))
            : List.of(scalar));
  }

  /** The terms of |I₀|² + 2|I₁|² + |I₂|², for an aplanatic lens and Fresnel's tₛ and tₚ. */
  private List<Complex> vectorial(Complex scalar, double s, double cos, Complex cosSample) {
    double index = optics.index();
    Complex twice = new Complex(2 * index * cos);
    Complex ts = twice.divide(cosSample.multiply(sampleIndex).add(index * cos));
    Complex tp = twice.divide(cosSample.multiply(index).add(sampleIndex * cos));
    Complex common = scalar.divide(Math.sqrt(cos));
    return List.of(
        ts.add(tp.multiply(cosSample)).multiply(common),
        tp.multiply(Math.sqrt(2) * s / sampleIndex).multiply(common),
        ts.subtract(tp.multiply(cosSample)).multiply(common));
  }

  /** The first zero along the axis of a focus with no aberration. */
  public double axialZero() {
    double index = optics.index();
    double na = optics.na();
    double path =
        optics.model() == PsfModel.BORN_WOLF
            ? na * na / (2 * index)
            : index - Math.sqrt(index * index - na * na);
    return 2 * Math.PI / wavenumber / path;
  }

  /** The wavefront's root mean square error after refocusing, in radians for each µm of depth. */
  public double aberrationPerDepth() {
    SimpleRegression fit = new SimpleRegression();
    double aperture = Math.min(optics.na(), sampleIndex);
    for (int ring = 0; ring < RINGS; ring++) {
      double square = aperture * aperture * (ring + 0.5) / RINGS;
      fit.addData(
          Math.sqrt(optics.index() * optics.index() - square),
          Math.sqrt(sampleIndex * sampleIndex - square));
    }
    return wavenumber * Math.sqrt(fit.getSumSquaredErrors() / RINGS);
  }

  /** How far a mismatch draws the focus out along the axis. */
  double caustic() {
    return Math.abs(marginalFocus() - rayFocus(0));
  }

  private double marginalFocus() {
    return rayFocus(Math.min(optics.na(), 0.95 * sampleIndex));
  }

  /** The f at which the rays of one s meet in the point. */
  private double rayFocus(double s) {
    double index = optics.index();
    return depth * Math.sqrt((index * index - s * s) / (sampleIndex * sampleIndex - s * s));
  }

  /** The f at which the point is brightest. */
  public double bestFocus() {
    return bestFocus(
        reach -> {
          List<Wave> waves = waves(0, reach);
          return focus -> onAxis(waves, focus);
        });
  }

  /**
   * The f at which a brightness peaks: a scan of the caustic, then finer ones.
   *
   * @param upTo gives the brightness as a function of f, for f up to some size
   */
  public double bestFocus(DoubleFunction<DoubleUnaryOperator> upTo) {
    if (depth == 0) {
      return 0;
    }
    double best = (rayFocus(0) + marginalFocus()) / 2;
    double reach = caustic() / 2 + axialZero();
    double step = axialZero() / 8;
    DoubleUnaryOperator brightness = upTo.apply(best + reach);
    for (int scan = 0; scan <= FOCUS_REFINEMENTS; scan++) {
      double centre = best;
      double brightest = 0;
      int steps = (int) Math.ceil(reach / step);
      for (int i = -steps; i <= steps; i++) {
        Parallel.checkCancelled();
        double value = brightness.applyAsDouble(centre + i * step);
        if (value > brightest) {
          brightest = value;
          best = centre + i * step;
        }
      }
      reach = step;
      step /= 8;
    }
    return best;
  }

  private static double onAxis(List<Wave> waves, double focus) {
    Complex field = Complex.ZERO;
    for (Wave wave : waves) {
      field = field.add(wave.amplitudes().get(0).multiply(turn(wave.axial() * focus)));
    }
    return field.abs();
  }

  /** exp(i phase). */
  static Complex turn(double phase) {
    return new Complex(Math.cos(phase), Math.sin(phase));
  }
}
