package org.resolvent.solver;

import java.util.stream.IntStream;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.core.BadInputException;
import org.resolvent.core.Internal;
import org.resolvent.fft.Spectrum;
import org.resolvent.operator.Signal;

/** A positive self-adjoint operator U that takes the place of a step size. */
public sealed interface Metric extends Preconditioner
    permits Metric.Scalar, Metric.PerVoxel, Metric.Fourier {
  /** The Fourier-diagonal metric with a step for each frequency, on one-component fields. */
  static Metric fourier(Shape shape, Spectrum.Symbol steps) {
    return new Fourier(Field.of(Spectrum.tabulate(shape, steps)));
  }

  /** Its form. */
  MetricKind kind();

  /** x = U x, in place. */
  @Override
  default void apply(Field x) {
    Signal signal = Signal.of(x);
    apply(signal);
    signal.voxels();
  }

  /** x = U x, in place. */
  @Internal
  void apply(Signal x);

  /** U raised to a power, such as ½ or −1. */
  Metric power(double exponent);

  /** factor · U. */
  Metric times(double factor);

  /** ‖U‖. */
  @Override
  double norm();

  /** U = step · Id. */
  record Scalar(double step) implements Metric {
    /** Checks that the step is above 0. */
    public Scalar {
      BadInputException.requirePositive("A step", step);
    }

    @Override
    public MetricKind kind() {
      return MetricKind.SCALAR;
    }

    @Override
    public void apply(Field x) {
      x.scale(step);
    }

    @Override
    public void apply(Signal x) {
      apply(x.voxelsToChange());
    }

    @Override
    public Metric power(double exponent) {
      return new Scalar(Math.pow(step, exponent));
    }

    @Override
    public Metric times(double factor) {
      return new Scalar(step * factor);
    }

    @Override
    public double norm() {
      return step;
    }
  }

  /** A step per voxel, shared by the voxel's components. The steps are not copied. */
  record PerVoxel(Volume steps) implements Metric {
    /** Checks that every step is above 0. */
    public PerVoxel {
      BadInputException.requirePositive("The smallest step", steps.min());
      BadInputException.requireFinite("Each step", steps.sum());
    }

    @Override
    public MetricKind kind() {
      return MetricKind.DIAGONAL;
    }

    @Override
    public void apply(Field x) {
      x.multiply(steps);
    }

    @Override
    public void apply(Signal x) {
      apply(x.voxelsToChange());
    }

    @Override
    public Metric power(double exponent) {
      return new PerVoxel(steps.copy().replace(step -> Math.pow(step, exponent)));
    }

    @Override
    public Metric times(double factor) {
      return new PerVoxel(steps.copy().affine(factor, 0));
    }

    @Override
    public double norm() {
      return steps.max();
    }
  }

  /** A step per frequency and component, laid out as by {@link Spectrum#tabulate}; not copied. */
  record Fourier(Field symbol) implements Metric {
    /** Checks that every step is above 0. */
    public Fourier {
      for (int c = 0; c < symbol.space().components(); c++) {
        BadInputException.requirePositive("The smallest step", symbol.component(c).min());
        BadInputException.requireFinite("Each step", symbol.component(c).sum());
      }
    }

    @Override
    public MetricKind kind() {
      return MetricKind.FOURIER;
    }

    @Override
    public void apply(Signal x) {
      x.multiplySpectrum(symbol);
    }

    @Override
    public Metric power(double exponent) {
      Field raised = symbol.copy();
      for (int c = 0; c < symbol.space().components(); c++) {
        raised.component(c).replace(step -> Math.pow(step, exponent));
      }
      return new Fourier(raised);
    }

    @Override
    public Metric times(double factor) {
      return new Fourier(symbol.copy().scale(factor));
    }

    @Override
    public double norm() {
      return IntStream.range(0, symbol.space().components())
          .mapToDouble(c -> symbol.component(c).max())
          .max()
          .orElseThrow();
    }
  }
}
