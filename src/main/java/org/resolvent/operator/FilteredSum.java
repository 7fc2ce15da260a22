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
  private final @Nullable Volume filter;

  /** G is laid out as by {@link Spectrum#tabulate}, or null for the identity. */
  public FilteredSum(Shape grid, double first, double second, @Nullable Volume filter) {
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
    apply(Signal.of(x), out);
  }

  @Override
  public void apply(Signal in, Field out) {
    if (filter == null && in.hasVoxels()) {
      out.set(in.voxels().slice(0, 1)).combine(first, second, in.voxels().slice(1, 1));
      return;
    }
    Spectrum x = in.spectrum(0);
    Spectrum s = in.spectrum(1);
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
    if (filter == null) {
      Lanes.combine(out, x.strip(strip), first * scale, s.strip(strip), second * scale, n);
    } else {
      Lanes.multiply(out, s.strip(strip), filter.strip(strip), n);
      Lanes.combine(out, out, second * scale, x.strip(strip), first * scale, n);
    }
  }

  @Override
  public void addAdjoint(Field v, Field out) {
    Signal sum = Signal.of(out);
    addAdjoint(v, sum);
    sum.voxels();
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
      Lanes.addProduct(s.strip(strip), second, v, filter.strip(strip), n);
    }
  }

  @Override
  public double norm() {
    return Math.hypot(first, second * (filter == null ? 1 : Math.max(filter.max(), -filter.min())));
  }

  @Override
  public void addFourierBound(double weight, Field symbol) {
    addFourierBound(new Volume(symbol.space().shape()).fill((float) weight), symbol);
  }

  /** Adds L* W L for a symbol W: exactly if there is a coupling, else twice its diagonal. */
  private void addFourierBound(Volume weights, Field symbol) {
    boolean coupled = symbol.space().components() > 2;
    float slack = coupled || first == 0 ? 1 : 2;
    Parallel.forEachStrip(
        weights.shape(),
        strip -> {
          int n = strip.length();
          float[] w = strip.of(weights);
          float[] g = filter == null ? strip.constant(1) : strip.of(filter);
          float[][] sum = strip.of(symbol);
          Lanes.combine(sum[0], sum[0], 1, w, slack * first * first, n);
          Lanes.multiply(w, w, g, n);
          Lanes.addProduct(sum[1], slack * second * second, w, g, n);
          if (coupled) {
            Lanes.combine(sum[2], sum[2], 1, w, first * second, n);
          }
        });
  }

  /** The operator (x, s) ↦ outer(a x + b G s), whose strips are still made one at a time. */
  public StripwiseOperator then(StripwiseOperator outer) {
    return new Then(outer);
  }

  private final class Then implements StripwiseOperator {
    private final StripwiseOperator outer;
    private final Field between = new Field(FilteredSum.this.range());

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
      FilteredSum.this.apply(x, between);
      return between;
    }

    @Override
    public void applyStrip(Field source, Strip strip, float[][] out) {
      outer.applyStrip(source, strip, out);
    }

    @Override
    public void apply(Field x, Field out) {
      outer.apply(source(Signal.of(x)), out);
    }

    @Override
    public void addAdjoint(Field v, Field out) {
      outer.addAdjoint(v, between.fill(0));
      FilteredSum.this.addAdjoint(between, out);
    }

    @Override
    public void addAdjoint(Field v, Signal out) {
      outer.addAdjoint(v, between.fill(0));
      FilteredSum.this.addAdjoint(between, out);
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
