/** The immutable values that say how images came about. */
@Internal
package org.resolvent.measurement;

import org.resolvent.core.Internal;
