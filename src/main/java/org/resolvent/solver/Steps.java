package org.resolvent.solver;

import java.util.Arrays;
import java.util.List;
import org.resolvent.core.BadInputException;

/** The parameters of one iteration: U_n, a U_(i,n) for each term, and λ_n. */
public record Steps(Metric primal, List<Metric> dual, double relaxation) {
  /** Checks that the relaxation lies strictly between 0 and 2. */
  public Steps {
    dual = List.copyOf(dual);
    if (!(relaxation > 0 && relaxation < 2)) {
      throw new BadInputException(
          "The relaxation must lie between 0 and 2, not " + relaxation + ".");
    }
  }

  /** U = τ Id, U_i = σ_i Id and λ = 1. */
  public static Steps scalar(double tau, double... sigma) {
    return new Steps(
        new Metric.Scalar(tau),
        Arrays.stream(sigma).<Metric>mapToObj(Metric.Scalar::new).toList(),
        1);
  }

  /** U, the U_i and λ = 1. */
  public static Steps of(Metric primal, Metric... dual) {
    return new Steps(primal, List.of(dual), 1);
  }

  /** The same metrics with another λ. */
  public Steps relaxedBy(double lambda) {
    return new Steps(primal, dual, lambda);
  }
}
