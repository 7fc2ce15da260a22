/** Fits the PSF to the image. */
@Internal
package org.resolvent.calibration.optics;

import org.resolvent.core.Internal;
