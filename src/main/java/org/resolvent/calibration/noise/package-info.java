/** Measures the law and the spectrum of a view's noise. */
@Internal
package org.resolvent.calibration.noise;

import org.resolvent.core.Internal;
