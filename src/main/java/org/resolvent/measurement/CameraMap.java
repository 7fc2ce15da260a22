package org.resolvent.measurement;

import java.util.Optional;
import org.resolvent.array.Volume;

/**
 * A camera's calibration images, each averaged to one plane of the frame's size.
 *
 * @param dark with no light
 * @param flat of an even sample, with the dark still in it
 */
public record CameraMap(Optional<Volume> dark, Optional<Volume> flat) {}
