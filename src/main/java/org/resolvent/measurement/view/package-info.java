/** An observation in memory, and the grid around it. */
@Internal
package org.resolvent.measurement.view;

import org.resolvent.core.Internal;
