/** Where a command finds its images and leaves its results. */
@Internal
package org.resolvent.command.host;

import org.resolvent.core.Internal;
