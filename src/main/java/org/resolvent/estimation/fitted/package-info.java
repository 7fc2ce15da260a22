/** The default prior, whose weights a fitted network sets. */
@Internal
package org.resolvent.estimation.fitted;

import org.resolvent.core.Internal;
