/** The light in regions of a result, and its deviation over repeated acquisitions. */
@Internal
package org.resolvent.photometry;

import org.resolvent.core.Internal;
