package org.resolvent.experiment;

import java.util.List;
import org.resolvent.array.Volume;
import org.resolvent.restore.Resolution;

/**
 * The paper's Figure 2 for one problem.
 *
 * @param resolution the settings that every run used, with the reference's algorithm and metric
 * @param reference the long run's result
 * @param drift how far the long run moved in its second half, normalised as the curves are:
 *     distances below this say little
 * @param curves one for each contestant
 */
public record Comparison(
    Resolution resolution, Volume reference, double drift, List<Curve> curves) {
  /** Keeps its own list. */
  public Comparison {
    curves = List.copyOf(curves);
  }
}
