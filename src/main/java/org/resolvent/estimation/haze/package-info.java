/** Solves a widefield stack's haze on binned pixels first. */
@Internal
package org.resolvent.estimation.haze;

import org.resolvent.core.Internal;
