package org.resolvent.operator;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.resolvent.array.Field;
import org.resolvent.array.Lanes;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Strip;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.core.Internal;
import org.resolvent.fft.RealFft;
import org.resolvent.fft.Spectrum;

/**
 * A point of the primal space that is held as voxels, as a spectrum, or both, and is transformed
 * only when the other form is asked for. Convolutions and the Fourier metric work on the spectrum
 * and differences on the voxels, so a general iteration takes no more FFTs than one written for a
 * single problem.
 */
@Internal
public final class Signal {
  private enum State {
    ZERO,
    VOXELS,
    SPECTRUM,
    /** Each form holds the value. */
    BOTH,
    /** The value is the sum of the two forms. */
    SPLIT
  }

  /** What siblings share: the transform, buffers, and the form that their arithmetic is done in. */
  private static final class Family {
    private final RealFft fft;
    private final Map<Space, Signal> buffers = new HashMap<>();
    private boolean spectral;

    Family(Shape grid) {
      fft = new RealFft(grid);
    }
  }

  private final Space space;
  private final Family family;
  private State state = State.ZERO;
  private @Nullable Field voxels;
  private @Nullable Field spectrum;

  private Signal(Space space, Family family) {
    this.space = space;
    this.family = family;
  }

  /** For an operator that reads only the spectrum of its first component. */
  static void applyToFirst(LinearOperator operator, Field x, Field out) {
    Signal first = of(x.slice(0, 1));
    operator.apply(first, out);
    first.finish();
  }

  /** Wraps a field without copying it. */
  public static Signal of(Field field) {
    Signal signal = new Signal(field.space(), new Family(field.space().shape()));
    signal.voxels = field;
    signal.state = State.VOXELS;
    return signal;
  }

  /** A zero of the same space, which shares this one's transform. */
  public Signal sibling() {
    return new Signal(space, family);
  }

  /** Where it lives. */
  public Space space() {
    return space;
  }

  /** The transform between the two forms. */
  public RealFft fft() {
    return family.fft;
  }

  /** Sets the value to zero. */
  public void clear() {
    state = State.ZERO;
  }

  /**
   * A signal of any space with leftovers in its voxels, for one step of an iteration. Siblings
   * share it.
   */
  public Signal buffer(Space of) {
    return family.buffers.computeIfAbsent(of, key -> Signal.of(new Field(key)));
  }

  /** Sets the value to zero and recycles the storage, a wrapped field too. */
  public void release() {
    clear();
    dropVoxels();
    dropSpectrum();
  }

  /** The voxels. All else is recycled, with what the siblings share. */
  public Field finish() {
    family.buffers.values().forEach(Signal::release);
    family.buffers.clear();
    Field field = voxelsToChange();
    dropSpectrum();
    fft().release();
    return field;
  }

  /** Chooses the form for the arithmetic of all siblings, and recycles this one's unused voxels. */
  public void keepAs(boolean spectral) {
    family.spectral = spectral;
    homeToChange(spectral);
    if (spectral) {
      dropVoxels();
    }
  }

  private void dropVoxels() {
    if (voxels != null) {
      voxels.recycle();
      voxels = null;
    }
  }

  private void dropSpectrum() {
    if (spectrum != null) {
      spectrum.recycle();
      spectrum = null;
    }
  }

  /** The voxels, to be read. */
  public Field voxels() {
    Field field = voxelStorage();
    switch (state) {
      case ZERO -> {
        field.fill(0);
        state = State.VOXELS;
      }
      case SPECTRUM -> {
        for (int c = 0; c < space.components(); c++) {
          fft().inverse(part(spectrumStorage(), c), field.component(c));
        }
        state = State.BOTH;
      }
      case SPLIT -> {
        for (int c = 0; c < space.components(); c++) {
          fft().addInverse(part(spectrumStorage(), c), field.component(c));
        }
        state = State.VOXELS;
      }
      case VOXELS, BOTH -> {}
    }
    return field;
  }

  /** The voxels, to be changed. */
  public Field voxelsToChange() {
    Field field = voxels();
    state = State.VOXELS;
    return field;
  }

  /** A field such that adding to it adds to this signal. It takes no transform. */
  public Field voxelsToAddTo() {
    if (state != State.SPECTRUM && state != State.SPLIT) {
      return voxelsToChange();
    }
    if (state == State.SPECTRUM) {
      voxelStorage().fill(0);
    }
    state = State.SPLIT;
    return voxelStorage();
  }

  /**
   * {@link #voxelsToAddTo} strip by strip, so that zeros are written just before they are added to.
   * Ask for each strip once.
   */
  public Function<Strip, float[][]> stripsToAddTo() {
    if (state != State.ZERO && state != State.SPECTRUM) {
      Field field = voxelsToAddTo();
      return strip -> strip.of(field);
    }
    state = state == State.ZERO ? State.VOXELS : State.SPLIT;
    Field field = voxelStorage();
    return strip -> {
      float[][] rows = strip.of(field);
      for (int c = 0; c < space.components(); c++) {
        Arrays.fill(rows[c], 0, strip.length(), 0);
      }
      return rows;
    };
  }

  /** The spectrum of a component, to be read. */
  public Spectrum spectrum(int component) {
    return part(spectra(), component);
  }

  /** Multiplies each component's spectrum by a real symbol. */
  public void multiplySpectrum(Field symbol) {
    boolean transformed = state != State.VOXELS && state != State.SPLIT;
    for (int c = 0; c < space.components(); c++) {
      Volume factors = symbol.component(c);
      if (transformed) {
        spectra().slice(2 * c, 2).multiply(factors);
        continue;
      }
      Spectrum target = part(spectrumStorage(), c);
      RealFft.StripVisitor sink = sink(c, state == State.SPLIT);
      fft()
          .forward(
              voxelStorage().component(c),
              Window.whole(space.shape()),
              (strip, re, im, n) -> {
                sink.visit(strip, re, im, n);
                Lanes.multiply(
                    target.re().strip(strip), target.re().strip(strip), factors.strip(strip), n);
                Lanes.multiply(
                    target.im().strip(strip), target.im().strip(strip), factors.strip(strip), n);
              });
    }
    state = State.SPECTRUM;
  }

  /** A sink that adds the strips of a spectrum to the first component; call it once each. */
  public RealFft.StripVisitor spectrumAdder() {
    boolean empty = state == State.ZERO || state == State.VOXELS;
    if (empty && space.components() > 1) {
      spectrumStorage().slice(2, 2 * space.components() - 2).fill(0);
    }
    state = state == State.VOXELS || state == State.SPLIT ? State.SPLIT : State.SPECTRUM;
    return sink(0, !empty);
  }

  /** Sets {@code this = own * this + factor * other}. */
  public void combine(double own, double factor, Signal other) {
    homeToChange(family.spectral).combine(own, factor, other.home(family.spectral));
  }

  /** Sets {@code (a, b) = (p a + q b, r a + s b)} in one pass. */
  public static void mix(Signal a, Signal b, double p, double q, double r, double s) {
    Field first = a.homeToChange(a.family.spectral);
    Field second = b.homeToChange(a.family.spectral);
    Parallel.forEachStrip(
        first.space().shape(),
        strip -> {
          for (int c = 0; c < first.space().components(); c++) {
            Lanes.mix(
                strip.of(first.component(c)),
                strip.of(second.component(c)),
                (float) p,
                (float) q,
                (float) r,
                (float) s,
                strip.length());
          }
        });
  }

  /** The Euclidean norm of the voxels. */
  public double norm() {
    Field home = home(family.spectral);
    if (!family.spectral) {
      return home.norm();
    }
    return Math.sqrt(
        Parallel.sumStrips(
            home.space().shape(),
            strip -> {
              double energy = 0;
              for (int c = 0; c < home.space().components(); c++) {
                energy += Spectrum.energy(space.shape(), strip, strip.of(home.component(c)));
              }
              return energy;
            }));
  }

  private Field home(boolean spectral) {
    return spectral ? spectra() : voxels();
  }

  private Field homeToChange(boolean spectral) {
    Field home = home(spectral);
    state = spectral ? State.SPECTRUM : State.VOXELS;
    return home;
  }

  private Field spectra() {
    if (state == State.ZERO) {
      spectrumStorage().fill(0);
      state = State.SPECTRUM;
    } else if (state == State.VOXELS || state == State.SPLIT) {
      for (int c = 0; c < space.components(); c++) {
        fft()
            .forward(
                voxelStorage().component(c),
                Window.whole(space.shape()),
                sink(c, state == State.SPLIT));
      }
      state = state == State.SPLIT ? State.SPECTRUM : State.BOTH;
    }
    return spectrumStorage();
  }

  private RealFft.StripVisitor sink(int component, boolean add) {
    Spectrum target = part(spectrumStorage(), component);
    return (strip, re, im, n) -> {
      store(target.re().strip(strip), re, add, n);
      store(target.im().strip(strip), im, add, n);
    };
  }

  private static void store(float[] target, float[] values, boolean add, int n) {
    if (add) {
      Lanes.combine(target, target, 1, values, 1, n);
    } else {
      Lanes.copy(target, values, n);
    }
  }

  private static Spectrum part(Field spectra, int component) {
    return new Spectrum(spectra.component(2 * component), spectra.component(2 * component + 1));
  }

  private Field voxelStorage() {
    if (voxels == null) {
      voxels = new Field(space);
    }
    return voxels;
  }

  private Field spectrumStorage() {
    if (spectrum == null) {
      spectrum = new Field(new Space(Spectrum.shapeOf(space.shape()), 2 * space.components()));
    }
    return spectrum;
  }
}
