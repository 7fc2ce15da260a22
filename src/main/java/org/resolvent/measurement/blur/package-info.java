/** A view's PSF: its core, its ends, and its change with depth. */
@Internal
package org.resolvent.measurement.blur;

import org.resolvent.core.Internal;
