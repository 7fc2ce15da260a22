/** Small numerical tools that all work on PSFs shares. */
@Internal
package org.resolvent.psf.sampling;

import org.resolvent.core.Internal;
