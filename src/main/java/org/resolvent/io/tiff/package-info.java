/** Reads and writes TIFF, with the descriptions of ImageJ, OME and tifffile. */
@Internal
package org.resolvent.io.tiff;

import org.resolvent.core.Internal;
