package org.resolvent.estimation.prior;

import java.util.Optional;
import java.util.function.Supplier;
import org.resolvent.array.Field;
import org.resolvent.array.Volume;
import org.resolvent.core.Lazy;
import org.resolvent.measurement.Detector;
import org.resolvent.measurement.blur.Core;
import org.resolvent.operator.LinearOperator;

/**
 * One view, as a prior sees it. Its volumes are on the observed window, in the solver's units.
 *
 * @param psf H's kernel; a single voxel for no blur
 * @param blur H
 * @param light what H is to give
 * @param lessFar minus the light that comes from beyond H's reach, if the haze is split
 * @param mask 1 where a voxel is observed and 0 elsewhere, unless all are
 * @param trusted the same without impulses
 * @param frames how many frames each voxel is the mean of, unless it is one
 * @param curvature one over the noise's variance at the mean intensity
 * @param measured a new copy of the measurements, with their gaps filled
 */
public record Sensor(
    Volume psf,
    Core core,
    LinearOperator blur,
    Lazy<Field> light,
    Optional<Field> lessFar,
    Optional<Volume> mask,
    Lazy<Optional<Volume>> trusted,
    Optional<Volume> frames,
    Detector detector,
    double curvature,
    Supplier<Volume> measured) {}
