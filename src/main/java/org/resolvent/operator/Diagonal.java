package org.resolvent.operator;

import java.util.Optional;
import org.resolvent.array.Field;
import org.resolvent.array.Lanes;
import org.resolvent.array.Space;
import org.resolvent.array.Strip;
import org.resolvent.array.Volume;

/** (L x)_j = d_j x_j, with one factor per voxel for all components. */
public final class Diagonal implements LocalOperator {
  private final Space space;
  private final Volume factors;

  /** Multiplies one-component fields. The factors are not copied. */
  public Diagonal(Volume factors) {
    this(factors, 1);
  }

  /** Multiplies fields of so many components. The factors are not copied. */
  public Diagonal(Volume factors, int components) {
    space = new Space(factors.shape(), components);
    this.factors = factors;
  }

  /** Keeps the voxels where {@code observed} is not zero, and sets the others to zero. */
  public static Diagonal mask(Volume observed) {
    return new Diagonal(observed.copy().replace(value -> value == 0 ? 0 : 1));
  }

  @Override
  public Space domain() {
    return space;
  }

  @Override
  public Space range() {
    return space;
  }

  @Override
  public void applyStrip(Field x, Strip strip, float[][] out) {
    for (int c = 0; c < space.components(); c++) {
      Lanes.multiply(out[c], strip.of(x.component(c)), strip.of(factors), strip.length());
    }
  }

  @Override
  public void addAdjointStrip(Field v, Strip strip, float[][] out) {
    for (int c = 0; c < space.components(); c++) {
      Lanes.multiplyAdd(
          out[c], out[c], strip.of(v.component(c)), strip.of(factors), strip.length());
    }
  }

  @Override
  public double norm() {
    return Math.max(factors.max(), -factors.min());
  }

  @Override
  public Optional<LinearOperator> absolute() {
    return Optional.of(
        factors.min() >= 0
            ? this
            : new Diagonal(factors.copy().replace(Math::abs), space.components()));
  }
}
