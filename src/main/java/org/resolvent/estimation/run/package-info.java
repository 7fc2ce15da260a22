/** Minimises a formulation: its start, its pilots and its stop. */
@Internal
package org.resolvent.estimation.run;

import org.resolvent.core.Internal;
