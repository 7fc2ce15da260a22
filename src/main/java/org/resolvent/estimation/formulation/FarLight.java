package org.resolvent.estimation.formulation;

import org.resolvent.array.Volume;
import org.resolvent.measurement.HazeSplit;
import org.resolvent.measurement.blur.Blur;
import org.resolvent.measurement.view.Grid;

/**
 * What a {@link HazeSplit} leaves for the fine solve of a view. For the binned result c, the far
 * light is H c − N c, with the true blur H and the fine grid's periodic one N, both binned.
 *
 * @param grid the fine one
 * @param near the blur on it
 * @param light what has to be added to that blur's prediction, in the view's units
 * @param scene c on the fine grid, from which to start
 */
public record FarLight(Grid grid, Blur near, Volume light, Volume scene) {}
