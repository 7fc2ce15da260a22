package org.resolvent.operator;

import java.util.Optional;
import org.resolvent.array.Field;
import org.resolvent.array.Lanes;
import org.resolvent.array.Space;
import org.resolvent.array.Strip;

/** L x = x. */
public record Identity(Space domain) implements LocalOperator {
  @Override
  public Space range() {
    return domain;
  }

  @Override
  public void applyStrip(Field x, Strip strip, float[][] out) {
    for (int c = 0; c < domain.components(); c++) {
      Lanes.copy(out[c], strip.of(x.component(c)), strip.length());
    }
  }

  @Override
  public void addAdjointStrip(Field v, Strip strip, float[][] out) {
    for (int c = 0; c < domain.components(); c++) {
      Lanes.combine(out[c], out[c], 1, strip.of(v.component(c)), 1, strip.length());
    }
  }

  @Override
  public double norm() {
    return 1;
  }

  @Override
  public Optional<LinearOperator> absolute() {
    return Optional.of(this);
  }
}
