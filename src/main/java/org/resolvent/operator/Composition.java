package org.resolvent.operator;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.resolvent.array.Field;
import org.resolvent.array.Space;

/** L x = outer(inner x). */
final class Composition implements LinearOperator {
  private final LinearOperator outer;
  private final LinearOperator inner;
  private @Nullable Signal between;

  Composition(LinearOperator outer, LinearOperator inner) {
    outer.domain().require(inner.range(), "The result of the first operator");
    this.outer = outer;
    this.inner = inner;
  }

  @Override
  public Space domain() {
    return inner.domain();
  }

  @Override
  public Space range() {
    return outer.range();
  }

  @Override
  public void apply(Field x, Field out) {
    inner.apply(x, between().voxelsToChange());
    outer.apply(between(), out);
  }

  @Override
  public void apply(Signal x, Field out) {
    inner.apply(x, between().voxelsToChange());
    outer.apply(between(), out);
  }

  @Override
  public void addAdjoint(Field v, Field out) {
    inner.addAdjoint(outerAdjoint(v), out);
  }

  @Override
  public void addAdjoint(Field v, Signal out) {
    inner.addAdjoint(outerAdjoint(v), out);
  }

  @Override
  public double norm() {
    return outer.norm() * inner.norm();
  }

  @Override
  public void addFourierBound(double weight, Field symbol) {
    double norm = outer.norm();
    inner.addFourierBound(weight * norm * norm, symbol);
  }

  @Override
  public Optional<LinearOperator> absolute() {
    return outer.absolute().flatMap(second -> inner.absolute().map(second::after));
  }

  private Field outerAdjoint(Field v) {
    between().clear();
    outer.addAdjoint(v, between());
    return between().voxels();
  }

  /** A signal, so that an outer convolution finds its transform and its spectrum again. */
  private Signal between() {
    if (between == null) {
      between = Signal.of(new Field(inner.range()));
    }
    return between;
  }
}
