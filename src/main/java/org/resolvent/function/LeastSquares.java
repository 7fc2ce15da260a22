package org.resolvent.function;

import org.resolvent.array.Field;
import org.resolvent.array.Space;
import org.resolvent.core.BadInputException;
import org.resolvent.operator.LinearOperator;
import org.resolvent.operator.Signal;

/** h(x) = weight · ‖A x − b‖² / 2. */
public final class LeastSquares implements SmoothFunction {
  private final LinearOperator operator;
  private final Field target;
  private final double weight;
  private final Field residual;

  /** The misfit of A x to b, which is not copied, times a weight above 0. */
  public LeastSquares(LinearOperator operator, Field target, double weight) {
    operator.range().require(target.space(), "The least-squares target");
    this.operator = operator;
    this.target = target;
    this.weight = BadInputException.requirePositive("weight", weight);
    residual = new Field(target.space());
  }

  @Override
  public Space domain() {
    return operator.domain();
  }

  @Override
  public double value(Field x) {
    operator.apply(x, residual);
    residual.add(-1, target);
    return weight * residual.dot(residual) / 2;
  }

  @Override
  public void addGradient(Field x, Field out) {
    operator.apply(x, residual);
    operator.addAdjoint(residual.combine(weight, -weight, target), out);
  }

  @Override
  public void addGradient(Signal x, Signal out) {
    operator.apply(x, residual);
    operator.addAdjoint(residual.combine(weight, -weight, target), out);
  }

  @Override
  public Curvature curvature() {
    return new Curvature(weight, operator);
  }
}
