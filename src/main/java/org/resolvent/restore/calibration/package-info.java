/** Makes the one model of a channel's measurement, and reads pieces through it. */
@Internal
package org.resolvent.restore.calibration;

import org.resolvent.core.Internal;
