package org.resolvent.solver;

import java.util.Optional;
import org.resolvent.array.Field;
import org.resolvent.array.Lanes;
import org.resolvent.array.Parallel;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.fft.Spectrum;
import org.resolvent.operator.LinearOperator;

/** An upper bound of a sum of operators L* S L that is scalar, diagonal or Fourier-diagonal. */
final class Majorant {
  /** Keeps U bounded where nothing constrains x, relative to the bound's largest value. */
  private static final double FLOOR = 1e-6;

  private final MetricKind kind;
  private final Space space;
  private final Field bound;

  Majorant(MetricKind kind, Space space) {
    this.kind = kind;
    this.space = space;
    bound =
        new Field(
            switch (kind) {
              case SCALAR -> Space.ofVectors(1);
              case DIAGONAL -> space;
              case FOURIER -> new Space(Spectrum.shapeOf(space.shape()), space.components());
            });
  }

  /** Adds weight · L* S L. */
  void add(double weight, Metric s, LinearOperator operator) {
    Optional<LinearOperator> absolute =
        kind == MetricKind.DIAGONAL ? operator.absolute() : Optional.empty();
    if (kind == MetricKind.FOURIER) {
      operator.addFourierBound(weight * s.norm(), bound);
    } else if (absolute.isPresent()) {
      // By Cauchy-Schwarz on each row, L* S L ≼ diag(|L|ᵀ S |L| 1).
      Field rows = absolute.get().apply(new Field(space).fill(1));
      s.apply(rows.scale(weight));
      absolute.get().addAdjoint(rows, bound);
    } else {
      double norm = operator.norm();
      bound.add(weight * s.norm() * norm * norm, new Field(bound.space()).fill(1));
    }
  }

  /** Makes this a bound of another sum as well. */
  void raiseTo(Majorant other) {
    for (int c = 0; c < bound.space().components(); c++) {
      raise(bound.component(c), other.bound.component(c));
    }
  }

  /** The metric whose inverse is this bound, which it uses up. */
  Metric invert() {
    if (kind != MetricKind.FOURIER) {
      Volume steps = invert(largestComponent(bound));
      return kind == MetricKind.SCALAR
          ? new Metric.Scalar(steps.get(0, 0, 0))
          : new Metric.PerVoxel(steps);
    }
    for (int c = 0; c < space.components(); c++) {
      invert(bound.component(c));
    }
    return new Metric.Fourier(bound);
  }

  private static Volume invert(Volume values) {
    float largest = values.max();
    float floor = largest > 0 ? (float) (FLOOR * largest) : 1;
    Parallel.forEachStrip(
        values.shape(),
        strip -> {
          float[] row = strip.of(values);
          Lanes.clamp(row, row, floor, Float.MAX_VALUE, strip.length());
          Lanes.divide(row, strip.constant(1), row, strip.length());
        });
    return values;
  }

  /** The first component, overwritten by the largest of all at each voxel. */
  static Volume largestComponent(Field field) {
    for (int c = 1; c < field.space().components(); c++) {
      raise(field.component(0), field.component(c));
    }
    return field.component(0);
  }

  private static void raise(Volume values, Volume to) {
    Parallel.forEachStrip(
        values.shape(),
        strip -> Lanes.max(strip.of(values), strip.of(values), strip.of(to), strip.length()));
  }
}
