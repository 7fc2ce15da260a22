package org.resolvent.experiment;

import java.util.List;
import org.resolvent.array.Volume;
import org.resolvent.restore.Restoration;

/**
 * The paper's Figure 2 for one problem.
 *
 * @param longRun the record of the long run, with the settings that every run used
 * @param reference its result
 * @param drift how far the long run moved in its second half, normalised as the curves are:
 *     distances below this say little
 * @param curves one for each contestant
 */
public record Comparison(Restoration longRun, Volume reference, double drift, List<Curve> curves) {
  /** Keeps its own list. */
  public Comparison {
    curves = List.copyOf(curves);
  }
}
