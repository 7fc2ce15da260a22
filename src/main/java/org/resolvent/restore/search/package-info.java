/** Chooses the settings that were left open. */
@Internal
package org.resolvent.restore.search;

import org.resolvent.core.Internal;
