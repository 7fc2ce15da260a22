package org.resolvent.solver;

import java.util.Optional;
import org.resolvent.core.BadInputException;

/**
 * The hypotheses of Propositions 4.2 and 4.3 on one iteration's steps. Each says that Theorem 3.1's
 * β exceeds 1/2 in the product space, so that γ = 1 is a valid step.
 *
 * @param algorithm the class
 * @param wide whether Condat's range takes the place of the paper's
 */
record StepCondition(Algorithm algorithm, boolean wide) {
  /** Measured norms carry float rounding, which must not let δ = 0 or ζ = 0 pass as positive. */
  private static final double ROUNDING = 1e-6;

  /** Why the steps of iteration n are refused, if they are. */
  Optional<BadInputException> violation(int n, StepNorms norms) {
    double beta = beta(norms);
    if (norms.coupling() >= 1 - ROUNDING || !(beta > 0.5 + ROUNDING)) {
      return Optional.of(tooLong(n, norms));
    }
    double lambda = norms.steps().relaxation();
    if (lambda <= 1) {
      return Optional.empty();
    }
    if (!wide) {
      return Optional.of(
          Refusal.at(
              n,
              "the paper needs λ ≤ 1, but λ = %s: inCondatsRange() admits relaxations below 2 − 1 / (2β)",
              lambda));
    }
    double limit = 2 - 0.5 / beta;
    return lambda < limit
        ? Optional.empty()
        : Optional.of(
            Refusal.at(
                n,
                "Condat's range needs λ < 2 − 1 / (2β) = %s, with β = %s, but λ = %s",
                limit,
                beta,
                lambda));
  }

  private double beta(StepNorms norms) {
    double s = norms.coupling();
    double mu = norms.mu();
    double nu = norms.nu();
    if (algorithm == Algorithm.LORIS_VERHOEVEN) {
      return (1 - s) / Math.max((1 - s) * mu, nu);
    }
    // V⁻¹ ≽ β diag(μ, ν) holds up to the lower root of (1 − β μ)(1 − β ν) = s. For ν = 0 that is
    // Condat's (1 − s) / μ; the paper's δ / ((1 + δ) max{μ, ν}) is the root for equal μ and ν.
    return wide
        ? 2 * (1 - s) / (mu + nu + Math.sqrt((mu - nu) * (mu - nu) + 4 * mu * nu * s))
        : (1 - Math.sqrt(s)) / Math.max(mu, nu);
  }

  private BadInputException tooLong(int n, StepNorms norms) {
    double s = norms.coupling();
    double mu = norms.mu();
    double nu = norms.nu();
    boolean coupled = s >= 1 - ROUNDING;
    if (algorithm == Algorithm.LORIS_VERHOEVEN) {
      return coupled
          ? Refusal.at(
              n,
              "Proposition 4.3 needs ζ = 1 − ‖√Ũ L √U‖² > 0, but ‖√Ũ L √U‖² = %s and ζ = %s: shorten the steps",
              s,
              1 - s)
          : Refusal.at(
              n,
              "Proposition 4.3 needs ζ / max{ζ μ, ν} > 1/2, but it is %s with ζ = %s, μ = %s and ν = %s: shorten the steps",
              beta(norms),
              1 - s,
              mu,
              nu);
    }
    double delta = 1 / Math.sqrt(s) - 1;
    if (coupled) {
      return Refusal.at(
          n,
          "Proposition 4.2 needs δ = 1 / ‖√Ũ L √U‖ − 1 > 0, but ‖√Ũ L √U‖² = %s and δ = %s: shorten the steps",
          s,
          delta);
    }
    return wide
        ? Refusal.at(
            n,
            "Condat's range needs ‖√Ũ L √U‖² < (1 − μ/2)(1 − ν/2) with μ, ν < 2, but ‖√Ũ L √U‖² = %s, μ = %s and ν = %s: shorten the steps",
            s,
            mu,
            nu)
        : Refusal.at(
            n,
            "Proposition 4.2 needs δ / ((1 + δ) max{μ, ν}) > 1/2, but it is %s with δ = %s, μ = %s and ν = %s: shorten the steps",
            beta(norms),
            delta,
            mu,
            nu);
  }
}
