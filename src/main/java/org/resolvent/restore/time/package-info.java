/** Ties a frame to its neighbours in time: their motion, where they differ, and their mean. */
@Internal
package org.resolvent.restore.time;

import org.resolvent.core.Internal;
