package org.resolvent.operator;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.resolvent.array.Field;
import org.resolvent.array.Lanes;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.fft.RealFft;
import org.resolvent.fft.Spectrum;

/**
 * (L x)_j = Σ_k kernel_k x_(j − k + c), periodic on a grid, then cut to a window. The origin c is
 * index n / 2 of the kernel on each axis. With a margin around the window this is a convolution
 * with open boundaries. The kernel is used as it is, not normalised.
 */
public final class Convolution implements LinearOperator {
  /** An imaginary part this small, relative to the real one, is rounding error. */
  private static final double SYMMETRY_TOLERANCE = 1e-6;

  private final Shape grid;
  private final int components;
  private final Window window;
  private final Volume kernel;
  private final Volume re;
  private final @Nullable Volume im;

  /** Periodic convolution on a grid. A kernel larger than the grid wraps around. */
  public Convolution(Shape grid, Volume kernel) {
    this(grid, kernel, Window.whole(grid));
  }

  /** Periodic convolution on a grid, of which only a window is kept. */
  public Convolution(Shape grid, Volume kernel, Window window) {
    window.requireInside(grid);
    this.grid = grid;
    components = 1;
    this.window = window;
    this.kernel = kernel;
    Spectrum transfer = transfer(kernel, grid);
    re = transfer.re();
    double asymmetry = Field.of(transfer.im()).norm();
    im = asymmetry > SYMMETRY_TOLERANCE * Field.of(re).norm() ? transfer.im() : null;
    if (im == null) {
      transfer.im().recycle();
    }
  }

  private Convolution(Convolution other, int components) {
    this.components = components;
    grid = other.grid;
    window = other.window;
    kernel = other.kernel;
    re = other.re;
    im = other.im;
  }

  /** The same convolution of the first of so many components. It shares this one's spectrum. */
  public Convolution onFirstOf(int count) {
    return new Convolution(this, count);
  }

  /** The spectrum of a kernel with its origin moved to the grid's. */
  static Spectrum transfer(Volume kernel, Shape grid) {
    Spectrum transfer = Spectrum.zero(grid);
    Volume wrapped = wrap(kernel, grid);
    new RealFft(grid).forward(wrapped, transfer);
    wrapped.recycle();
    return transfer;
  }

  private static Volume wrap(Volume kernel, Shape grid) {
    Shape size = kernel.shape();
    Volume wrapped = new Volume(grid);
    float[] row = new float[size.width()];
    for (int z = 0; z < size.depth(); z++) {
      for (int y = 0; y < size.height(); y++) {
        kernel.readRow(0, y, z, row, 0, row.length);
        int atY = Math.floorMod(y - size.height() / 2, grid.height());
        float[] target = wrapped.rowArray(atY, Math.floorMod(z - size.depth() / 2, grid.depth()));
        int offset = wrapped.rowOffset(atY);
        for (int x = 0; x < row.length; x++) {
          target[offset + Math.floorMod(x - row.length / 2, grid.width())] += row[x];
        }
      }
    }
    return wrapped;
  }

  @Override
  public Space domain() {
    return new Space(grid, components);
  }

  @Override
  public Space range() {
    return Space.of(window.shape());
  }

  @Override
  public void apply(Field x, Field out) {
    Signal.applyToFirst(this, x, out);
  }

  @Override
  public void apply(Signal x, Field out) {
    Spectrum source = x.spectrum(0);
    float scale = 1f / (float) grid.voxels();
    x.fft()
        .backward(
            (strip, outRe, outIm, n) -> {
              Lanes.affine(outRe, source.re().strip(strip), scale, 0, n);
              Lanes.affine(outIm, source.im().strip(strip), scale, 0, n);
              filter(strip, outRe, outIm, n);
            },
            window,
            out.component(0));
  }

  @Override
  public void addAdjoint(Field v, Field out) {
    Signal sum = Signal.of(out);
    addAdjoint(v, sum);
    sum.finish();
  }

  @Override
  public void addAdjoint(Field v, Signal out) {
    RealFft.StripVisitor adder = out.spectrumAdder();
    out.fft()
        .forward(
            v.component(0),
            window,
            (strip, inRe, inIm, n) -> {
              // Exchanging the two parts turns the product into one with the conjugate.
              filter(strip, inIm, inRe, n);
              adder.visit(strip, inRe, inIm, n);
            });
  }

  private void filter(int strip, float[] first, float[] second, int n) {
    if (im == null) {
      Lanes.multiply(first, first, re.strip(strip), n);
      Lanes.multiply(second, second, re.strip(strip), n);
    } else {
      multiplyComplex(first, second, re.strip(strip), im.strip(strip), n);
    }
  }

  /** a = a b. With the parts of a exchanged, it is the product with the conjugate of b. */
  static void multiplyComplex(float[] aRe, float[] aIm, float[] bRe, float[] bIm, int n) {
    for (int i = 0; i < n; i++) {
      float ar = aRe[i];
      float ai = aIm[i];
      float br = bRe[i];
      float bi = bIm[i];
      aRe[i] = ar * br - ai * bi;
      aIm[i] = ar * bi + ai * br;
    }
  }

  @Override
  public double norm() {
    Field power = Field.of(new Volume(re.shape()));
    addFourierBound(1, power);
    return Math.sqrt(power.component(0).max());
  }

  @Override
  public void addFourierBound(double weight, Field symbol) {
    Parallel.forEachStrip(
        re.shape(),
        strip -> {
          float[] sum = strip.of(symbol.component(0));
          Lanes.addProduct(sum, (float) weight, strip.of(re), strip.of(re), strip.length());
          if (im != null) {
            Lanes.addProduct(sum, (float) weight, strip.of(im), strip.of(im), strip.length());
          }
        });
  }

  @Override
  public Optional<LinearOperator> absolute() {
    return Optional.of(
        kernel.min() >= 0
            ? this
            : new Convolution(grid, kernel.copy().replace(Math::abs), window)
                .onFirstOf(components));
  }
}
