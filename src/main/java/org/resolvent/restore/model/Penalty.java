package org.resolvent.restore.model;

import org.resolvent.restore.Regularizer;

/** The term weight · R of the objective, in the image's units. R ignores what it has no use for. */
public record Penalty(
    Regularizer regularizer, double weight, double delta, double sparsity, double aspect) {
  /** With another R. */
  public Penalty withRegularizer(Regularizer value) {
    return new Penalty(value, weight, delta, sparsity, aspect);
  }

  /** With another factor on R. */
  public Penalty withWeight(double value) {
    return new Penalty(regularizer, value, delta, sparsity, aspect);
  }

  /** With another threshold for edges. */
  public Penalty withDelta(double value) {
    return new Penalty(regularizer, weight, value, sparsity, aspect);
  }

  /** With another factor on differences along z. */
  public Penalty withAspect(double value) {
    return new Penalty(regularizer, weight, delta, sparsity, value);
  }
}
