/** The flaws of an instrument, each a factor of the forward model with its estimator. */
@Internal
package org.resolvent.calibration.flaw;

import org.resolvent.core.Internal;
