/** An observation in memory, and the grid around it. */
@Internal
package org.resolvent.restore.view;

import org.resolvent.core.Internal;
