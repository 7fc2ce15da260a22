/** Cleans, centres and resamples a PSF that the user brings. */
@Internal
package org.resolvent.psf.preparation;

import org.resolvent.core.Internal;
