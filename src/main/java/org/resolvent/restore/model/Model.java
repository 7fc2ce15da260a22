package org.resolvent.restore.model;

import java.util.List;
import org.resolvent.operator.Boundary;

/**
 * Everything that states the objective, apart from the views themselves.
 *
 * @param responses one for each view
 * @param max the result's upper bound; +∞ if there is none
 */
public record Model(
    List<Response> responses, Penalty penalty, double max, Boundary boundary, Channel channel) {
  /** For a prior that needs to know nothing of the channel. */
  public Model(List<Response> responses, Penalty penalty, double max, Boundary boundary) {
    this(responses, penalty, max, boundary, Channel.PLAIN);
  }

  /** That of the first view, in whose units the result is. */
  public Response first() {
    return responses.get(0);
  }

  /** With another prior. */
  public Model withPenalty(Penalty value) {
    return new Model(responses, value, max, boundary, channel);
  }

  /** With another factor on the prior. */
  public Model withWeight(double value) {
    return withPenalty(penalty.withWeight(value));
  }

  /** With something else beyond the image's edge. */
  public Model withBoundary(Boundary value) {
    return new Model(responses, penalty, max, value, channel);
  }
}
