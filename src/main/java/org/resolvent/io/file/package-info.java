/** Opens and saves an image file in the format that it has. */
@Internal
package org.resolvent.io.file;

import org.resolvent.core.Internal;
