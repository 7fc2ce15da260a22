/** Holds a result against what was measured. */
@Internal
package org.resolvent.restore.assess;

import org.resolvent.core.Internal;
