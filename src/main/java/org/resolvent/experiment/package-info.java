/** Simulated images, races between solvers, and the paper's own experiment. */
@Internal
package org.resolvent.experiment;

import org.resolvent.core.Internal;
