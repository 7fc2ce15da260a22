/** Computes a PSF from the theory of diffraction. */
@Internal
package org.resolvent.psf.optics;

import org.resolvent.core.Internal;
