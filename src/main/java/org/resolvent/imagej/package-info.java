/** Adapters between ImageJ's images and Resolvent's. */
@Internal
package org.resolvent.imagej;

import org.resolvent.core.Internal;
