/** A channel's optics, from what was given, what its file states and what is assumed. */
@Internal
package org.resolvent.job.optics;

import org.resolvent.core.Internal;
