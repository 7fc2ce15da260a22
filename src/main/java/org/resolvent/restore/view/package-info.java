/** An observation in memory, and the passes over it that every later step uses. */
@Internal
package org.resolvent.restore.view;

import org.resolvent.core.Internal;
