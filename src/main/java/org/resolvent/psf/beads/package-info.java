/** Finds beads in a stack, and averages them. */
@Internal
package org.resolvent.psf.beads;

import org.resolvent.core.Internal;
