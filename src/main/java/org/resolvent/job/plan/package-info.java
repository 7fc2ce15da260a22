/** A request that is checked, calibrated and cut into pieces. */
@Internal
package org.resolvent.job.plan;

import org.resolvent.core.Internal;
