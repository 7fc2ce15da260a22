/** Finds the motion between two frames, and undoes it. */
@Internal
package org.resolvent.motion;

import org.resolvent.core.Internal;
