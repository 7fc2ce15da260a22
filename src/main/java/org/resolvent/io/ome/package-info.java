/** OME-XML, and the optics that a file's metadata states. */
@Internal
package org.resolvent.io.ome;

import org.resolvent.core.Internal;
