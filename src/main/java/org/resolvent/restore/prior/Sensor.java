package org.resolvent.restore.prior;

import java.util.Optional;
import java.util.function.Supplier;
import org.resolvent.array.Field;
import org.resolvent.array.Volume;
import org.resolvent.operator.LinearOperator;
import org.resolvent.restore.model.NoiseLaw;

/**
 * One view, as the {@link AdaptivePrior} sees it. Its volumes are on the image's window, in the
 * solver's units.
 *
 * @param psf H's kernel; a single voxel for no blur
 * @param blur H
 * @param light what H is to give
 * @param lessFar minus the light that comes from beyond H's reach, if the haze is split
 * @param seen 1 where a voxel counts and 0 elsewhere, unless all count
 * @param frames how many frames each voxel is the mean of, unless it is one
 * @param curvature one over the noise's variance at the mean intensity
 * @param measured a new copy of the measurements, with their gaps filled
 */
public record Sensor(
    Volume psf,
    LinearOperator blur,
    Field light,
    Optional<Field> lessFar,
    Optional<Volume> seen,
    Optional<Volume> frames,
    NoiseLaw noise,
    double curvature,
    Supplier<Volume> measured) {}
