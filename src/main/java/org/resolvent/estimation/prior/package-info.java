/** What a prior is, and the simple one with which trials are solved. */
@Internal
package org.resolvent.estimation.prior;

import org.resolvent.core.Internal;
