/**
 * What a stack of beads says about the objective: its PSF against theory, and the shift between
 * colours.
 */
@Internal
package org.resolvent.objective;

import org.resolvent.core.Internal;
