/** OME-Zarr on a file system. */
@Internal
package org.resolvent.io.zarr;

import org.resolvent.core.Internal;
