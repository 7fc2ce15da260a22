package org.resolvent.solver;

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
}
