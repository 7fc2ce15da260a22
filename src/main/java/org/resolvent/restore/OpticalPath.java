package org.resolvent.restore;

import org.resolvent.core.Internal;
import org.resolvent.psf.Optics;
import org.resolvent.psf.VoxelSize;

/**
 * What a computed PSF came from, and where an observation lies in its stack.
 *
 * @param middle the plane that has the optics' depth, counted from the observation's first
 */
@Internal
public record OpticalPath(Optics optics, VoxelSize voxel, double middle) {}
