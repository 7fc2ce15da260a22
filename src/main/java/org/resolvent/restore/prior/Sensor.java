package org.resolvent.restore.prior;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.resolvent.array.Field;
import org.resolvent.array.Volume;
import org.resolvent.blocks.Coarse;

/**
 * One view, as a prior sees it, in the solver's units.
 *
 * @param curvature the data term's, at the mean intensity
 * @param split whether its far haze is taken from binned pixels
 * @param observed its share of the grid
 * @param photon the intensity of one, or 0 if the noise is constant
 * @param precision for any blocks of the grid, one over the variance of a voxel's noise
 * @param details for any blocks, from the finest up
 * @param misfit for a scene, the square of what it leaves unexplained of each voxel of the grid
 */
public record Sensor(
    Optional<Volume> psf,
    double curvature,
    boolean split,
    double observed,
    double photon,
    Function<Coarse, Volume> precision,
    Function<Coarse, List<Detail>> details,
    Function<Field, Volume> misfit) {}
