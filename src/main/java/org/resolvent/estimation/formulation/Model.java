package org.resolvent.estimation.formulation;

import java.util.List;
import java.util.Optional;
import org.resolvent.estimation.prior.Penalty;
import org.resolvent.measurement.Response;
import org.resolvent.measurement.view.Gathering;
import org.resolvent.operator.Boundary;

/**
 * Everything that states the objective, apart from the views themselves.
 *
 * @param responses one for each view
 * @param max the result's upper bound; +∞ if there is none
 * @param corner where the views start in their frame, along x, y and z
 * @param gathering how the view was brought onto another channel, if it was
 */
public record Model(
    List<Response> responses,
    Penalty penalty,
    double max,
    Boundary boundary,
    List<Integer> corner,
    Optional<Gathering> gathering) {
  /** For a whole frame. */
  public Model(List<Response> responses, Penalty penalty, double max, Boundary boundary) {
    this(responses, penalty, max, boundary, List.of(0, 0, 0), Optional.empty());
  }

  /** That of the first view, in whose units the result is. */
  public Response first() {
    return responses.get(0);
  }

  /** With another prior. */
  public Model withPenalty(Penalty value) {
    return new Model(responses, value, max, boundary, corner, gathering);
  }

  /** With another factor on the prior. */
  public Model withWeight(double value) {
    return withPenalty(penalty.withWeight(value));
  }

  /** With something else beyond the image's edge. */
  public Model withBoundary(Boundary value) {
    return new Model(responses, penalty, max, value, corner, gathering);
  }
}
