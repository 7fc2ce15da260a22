package org.resolvent.operator;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.resolvent.array.Field;
import org.resolvent.array.Lanes;
import org.resolvent.array.PerSeat;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.core.BadInputException;
import org.resolvent.fft.RealFft;
import org.resolvent.fft.RowFft;
import org.resolvent.fft.Spectrum;
import org.resolvent.fft.Table;

/**
 * A {@link Convolution} whose kernel depends on the plane of the point that is blurred. It is
 * linear between {@link Layer}s. From the last layer round the grid to the first, the first's share
 * rises as sin². Each layer costs one more transform along z, and none across the planes.
 */
public final class DepthVaryingConvolution implements LinearOperator {
  /** The unknown's column in planes, and one term of the sum. */
  private record Work(Table planes, Table term) {}

  private final Shape grid;
  private final int components;
  private final Window window;
  private final List<Layer> layers;
  private final List<DepthMode> modes;
  private final Volume bound;
  private final RowFft alongZ;
  private final int perPlane;
  private final PerSeat<Work> work;

  /** The layers have kernels of one size, and lie in the grid in rising order. */
  public DepthVaryingConvolution(Shape grid, List<Layer> layers, Window window) {
    this(grid, 1, window, checked(grid, layers), DepthMode.of(grid, layers), null);
  }

  private DepthVaryingConvolution(
      Shape grid,
      int components,
      Window window,
      List<Layer> layers,
      List<DepthMode> modes,
      @Nullable Volume known) {
    window.requireInside(grid);
    this.grid = grid;
    this.components = components;
    this.window = window;
    this.layers = layers;
    this.modes = modes;
    bound = known == null ? DepthMode.bound(modes) : known;
    alongZ = RowFft.of(grid.depth());
    perPlane = bound.shape().stripsPerPlane();
    int lanes = bound.shape().stripLength(0);
    work =
        new PerSeat<>(
            () -> new Work(new Table(grid.depth(), lanes), new Table(grid.depth(), lanes)));
  }

  private static List<Layer> checked(Shape grid, List<Layer> layers) {
    if (layers.isEmpty()) {
      throw new BadInputException("A blur that varies with depth needs at least one layer.");
    }
    double previous = -Double.MIN_VALUE;
    for (Layer layer : layers) {
      Space.of(layers.get(0).kernel().shape())
          .require(Space.of(layer.kernel().shape()), "A layer's kernel");
      if (!(layer.plane() > previous && layer.plane() <= grid.depth() - 1)) {
        throw new BadInputException(
            "The layers' planes must rise from 0 to at most "
                + (grid.depth() - 1)
                + ", but one is at "
                + layer.plane()
                + ".");
      }
      previous = layer.plane();
    }
    return List.copyOf(layers);
  }

  /** The same blur of the first of so many components. It shares this one's spectra. */
  public DepthVaryingConvolution onFirstOf(int count) {
    return new DepthVaryingConvolution(grid, count, window, layers, modes, bound);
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
        .backwardByColumns(
            (column, sum, n, scratch) -> {
              Table planes = work.of(scratch).planes();
              Table term = work.of(scratch).term();
              for (int z = 0; z < grid.depth(); z++) {
                Lanes.affine(sum.re()[z], source.re().strip(z * perPlane + column), scale, 0, n);
                Lanes.affine(sum.im()[z], source.im().strip(z * perPlane + column), scale, 0, n);
              }
              scale(planes, sum, z -> 1.0 / grid.depth(), n);
              alongZ.backward(planes.re(), planes.im(), n, scratch);
              filter(modes.get(0), column, sum.re(), sum.im(), n);
              for (DepthMode mode : modes.subList(1, modes.size())) {
                scale(term, planes, z -> mode.weights()[z], n);
                alongZ.forward(term.re(), term.im(), n, scratch);
                filter(mode, column, term.re(), term.im(), n);
                DepthMode.addWeighted(sum, term, modes.get(0).weights(), n);
              }
            },
            window,
            out.component(0));
  }

  @Override
  public void addAdjoint(Field v, Field out) {
    Signal sum = Signal.of(out);
    addAdjoint(v, sum);
    sum.voxels();
  }

  @Override
  public void addAdjoint(Field v, Signal out) {
    RealFft.StripVisitor adder = out.spectrumAdder();
    out.fft()
        .forwardByColumns(
            v.component(0),
            window,
            (column, sum, n, scratch) -> {
              Table planes = work.of(scratch).planes();
              Table term = work.of(scratch).term();
              for (int z = 0; z < grid.depth(); z++) {
                planes.clear(z, n);
              }
              for (DepthMode mode : modes.subList(1, modes.size())) {
                scale(term, sum, z -> 1.0 / grid.depth(), n);
                filter(mode, column, term.im(), term.re(), n);
                alongZ.backward(term.re(), term.im(), n, scratch);
                DepthMode.addWeighted(planes, term, mode.weights(), n);
              }
              alongZ.forward(planes.re(), planes.im(), n, scratch);
              filter(modes.get(0), column, sum.im(), sum.re(), n);
              DepthMode.addWeighted(sum, planes, modes.get(0).weights(), n);
              for (int z = 0; z < grid.depth(); z++) {
                adder.visit(z * perPlane + column, sum.re()[z], sum.im()[z], n);
              }
            });
  }

  private void scale(Table out, Table in, IntToDoubleFunction factors, int n) {
    for (int z = 0; z < grid.depth(); z++) {
      float factor = (float) factors.applyAsDouble(z);
      Lanes.affine(out.re()[z], in.re()[z], factor, 0, n);
      Lanes.affine(out.im()[z], in.im()[z], factor, 0, n);
    }
  }

  private void filter(DepthMode mode, int column, float[][] first, float[][] second, int n) {
    for (int z = 0; z < grid.depth(); z++) {
      int strip = z * perPlane + column;
      Convolution.multiplyComplex(
          first[z],
          second[z],
          mode.transfer().re().strip(strip),
          mode.transfer().im().strip(strip),
          n);
    }
  }

  @Override
  public double norm() {
    return Math.sqrt(bound.max());
  }

  @Override
  public void addFourierBound(double weight, Field symbol) {
    symbol.slice(0, 1).add(weight, Field.of(bound));
  }

  @Override
  public Optional<LinearOperator> absolute() {
    if (layers.stream().allMatch(layer -> layer.kernel().min() >= 0)) {
      return Optional.of(this);
    }
    List<Layer> sizes =
        layers.stream()
            .map(layer -> new Layer(layer.plane(), layer.kernel().copy().replace(Math::abs)))
            .toList();
    return Optional.of(new DepthVaryingConvolution(grid, sizes, window).onFirstOf(components));
  }
}
