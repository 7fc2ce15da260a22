/** Finds out how a channel was measured, and reads pieces through that. */
@Internal
package org.resolvent.calibration;

import org.resolvent.core.Internal;
