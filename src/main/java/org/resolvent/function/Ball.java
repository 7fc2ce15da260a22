package org.resolvent.function;

import org.resolvent.array.Field;
import org.resolvent.core.BadInputException;

/** The indicator of ‖x‖ ≤ radius, over the whole field. Its prox needs a scalar metric. */
public record Ball(double radius) implements ConvexFunction {
  /** Checks the radius. */
  public Ball {
    BadInputException.requireNonNegative("radius", radius);
  }

  @Override
  public double value(Field x) {
    return VoxelFunction.atMost(x.norm(), radius);
  }

  @Override
  public double conjugateValue(Field v) {
    return radius * v.norm();
  }

  @Override
  public void prox(Field x, double step) {
    moveIntoDomain(x);
  }

  @Override
  public void proxConjugate(Field v, double step) {
    double norm = v.norm();
    v.scale(norm > step * radius ? 1 - step * radius / norm : 0);
  }

  @Override
  public void moveIntoDomain(Field x) {
    double norm = x.norm();
    if (norm > radius) {
      x.scale(radius / norm);
    }
  }
}
