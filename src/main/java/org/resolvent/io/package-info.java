/** Image files: sources that are read part by part, and outputs that appear whole or not at all. */
@Internal
package org.resolvent.io;

import org.resolvent.core.Internal;
