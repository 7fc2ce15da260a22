package org.resolvent.estimation.prior;

/** The term weight · R of the objective, in the image's units. R ignores what it has no use for. */
public record Penalty(Prior prior, double weight, double delta, double sparsity, double aspect) {
  /** For an R with no threshold and no sparsity. */
  public static Penalty of(Prior prior, double weight, double aspect) {
    return new Penalty(prior, weight, 1, 0, aspect);
  }

  /** R, as far as the weight leaves anything of it. */
  public Prior effective() {
    return weight > 0 ? prior : new NoPrior(prior.tolerance());
  }

  /** With another R. */
  public Penalty withPrior(Prior value) {
    return new Penalty(value, weight, delta, sparsity, aspect);
  }

  /** With another factor on R. */
  public Penalty withWeight(double value) {
    return new Penalty(prior, value, delta, sparsity, aspect);
  }

  /** With another threshold for edges. */
  public Penalty withDelta(double value) {
    return new Penalty(prior, weight, value, sparsity, aspect);
  }

  /** With another factor on differences along z. */
  public Penalty withAspect(double value) {
    return new Penalty(prior, weight, delta, sparsity, value);
  }
}
