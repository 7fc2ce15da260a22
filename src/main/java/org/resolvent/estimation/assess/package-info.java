/** Holds a result against what was measured. */
@Internal
package org.resolvent.estimation.assess;

import org.resolvent.core.Internal;
