package org.resolvent.operator;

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
import org.resolvent.fft.Spectrum;

/**
 * L (x, s) = a x + b G s, for a filter G with a real symbol. It works on spectra, and its Fourier
 * bound couples the two components, so a metric can move light between them in one step.
 */
@Internal
public final class FilteredSum implements LinearOperator {
  private final Shape grid;
  private final float first;
  private final float second;
  private final @Nullable SeparableFilter filter;

  /** G is null for the identity. */
  public FilteredSum(Shape grid, double first, double second, @Nullable SeparableFilter filter) {
    this.grid = grid;
    this.first = (float) first;
    this.second = (float) second;
    this.filter = filter;
  }

  @Override
  public Space domain() {
    return new Space(grid, 2);
  }

  @Override
  public Space range() {
    return Space.of(grid);
  }

  @Override
  public void apply(Field x, Field out) {
    Signal in = Signal.of(first == 0 && filter != null ? x.slice(1, 1) : x);
    apply(in, out);
    in.finish();
  }

  /** With a = 0 and a filter, s alone will do for the signal. */
  @Override
  public void apply(Signal in, Field out) {
    if (filter == null && in.hasVoxels()) {
      out.set(in.voxels().slice(0, 1)).combine(first, second, in.voxels().slice(1, 1));
      return;
    }
    Spectrum x = in.spectrum(0);
    Spectrum s = in.spectrum(in.space().components() - 1);
    in.fft()
        .backward(
            (strip, re, im, n) -> {
              blend(re, x.re(), s.re(), strip, n);
              blend(im, x.im(), s.im(), strip, n);
            },
            Window.whole(grid),
            out.component(0));
  }

  private void blend(float[] out, Volume x, Volume s, int strip, int n) {
    float scale = 1f / (float) grid.voxels();
    float[] filtered = s.strip(strip);
    float factor = second * scale;
    if (filter != null) {
      Lanes.multiply(out, filtered, filter.inPlane(strip), n);
      filtered = out;
      factor *= filter.alongZ(strip);
    }
    if (first == 0) {
      Lanes.affine(out, filtered, factor, 0, n);
    } else {
      Lanes.combine(out, filtered, factor, x.strip(strip), first * scale, n);
    }
  }

  @Override
  public void addAdjoint(Field v, Field out) {
    Signal sum = Signal.of(out);
    addAdjoint(v, sum);
    sum.finish();
  }

  @Override
  public void addAdjoint(Field v, Signal out) {
    Field sum = out.spectraToAddTo();
    out.fft()
        .forward(
            v.component(0),
            Window.whole(grid),
            (strip, re, im, n) -> {
              share(re, sum.component(0), sum.component(2), strip, n);
              share(im, sum.component(1), sum.component(3), strip, n);
            });
  }

  private void share(float[] v, Volume x, Volume s, int strip, int n) {
    if (first != 0) {
      Lanes.combine(x.strip(strip), x.strip(strip), 1, v, first, n);
    }
    if (filter == null) {
      Lanes.combine(s.strip(strip), s.strip(strip), 1, v, second, n);
    } else {
      Lanes.addProduct(s.strip(strip), second * filter.alongZ(strip), v, filter.inPlane(strip), n);
    }
  }

  @Override
  public double norm() {
    return Math.hypot(first, second * (filter == null ? 1 : filter.norm()));
  }

  @Override
  public void addFourierBound(double weight, Field symbol) {
    addFourierBound(new Volume(symbol.space().shape()).fill((float) weight), symbol);
  }

  /**
   * Adds L* W L for a symbol W, which it uses up: exactly if there is a coupling, else twice its
   * diagonal.
   */
  private void addFourierBound(Volume weights, Field symbol) {
    boolean coupled = symbol.space().components() > 2;
    float slack = coupled || first == 0 ? 1 : 2;
    Parallel.forEachStrip(
        weights.shape(),
        strip -> {
          int n = strip.length();
          float[] w = strip.of(weights);
          float[] g = strip.constant(1);
          if (filter != null) {
            Lanes.affine(g, filter.inPlane(strip.index()), filter.alongZ(strip.index()), 0, n);
          }
          float[][] sum = strip.of(symbol);
          Lanes.combine(sum[0], sum[0], 1, w, slack * first * first, n);
          Lanes.multiply(w, w, g, n);
          Lanes.addProduct(sum[1], slack * second * second, w, g, n);
          if (coupled) {
            Lanes.combine(sum[2], sum[2], 1, w, first * second, n);
          }
        });
    weights.recycle();
  }

  /** The operator (x, s) ↦ outer(a x + b G s), whose strips are still made one at a time. */
  public StripwiseOperator then(StripwiseOperator outer) {
    return new Then(outer);
  }

  private final class Then implements StripwiseOperator {
    private final StripwiseOperator outer;

    Then(StripwiseOperator outer) {
      this.outer = outer;
    }

    @Override
    public Space domain() {
      return FilteredSum.this.domain();
    }

    @Override
    public Space range() {
      return outer.range();
    }

    @Override
    public boolean couples() {
      return true;
    }

    @Override
    public Field source(Signal x) {
      Field between = x.buffer(outer.domain()).voxelsToChange();
      FilteredSum.this.apply(x, between);
      return between;
    }

    @Override
    public void applyStrip(Field source, Strip strip, float[][] out) {
      outer.applyStrip(source, strip, out);
    }

    @Override
    public void apply(Field x, Field out) {
      outer.apply(FilteredSum.this.apply(x), out);
    }

    @Override
    public void addAdjoint(Field v, Field out) {
      FilteredSum.this.addAdjoint(outer.adjoint(v), out);
    }

    @Override
    public void addAdjoint(Field v, Signal out) {
      Signal between = out.buffer(outer.domain());
      between.clear();
      outer.addAdjoint(v, between);
      FilteredSum.this.addAdjoint(between.voxels(), out);
    }

    @Override
    public double norm() {
      return outer.norm() * FilteredSum.this.norm();
    }

    @Override
    public void addFourierBound(double weight, Field symbol) {
      Field ofOuter = new Field(Space.of(symbol.space().shape()));
      outer.addFourierBound(weight, ofOuter);
      FilteredSum.this.addFourierBound(ofOuter.component(0), symbol);
    }
  }
}
