/** Ties a frame to its neighbours in time: their motion, where they differ, and their mean. */
@Internal
package org.resolvent.calibration.time;

import org.resolvent.core.Internal;
