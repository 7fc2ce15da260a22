/** What was asked, and the values that state the measurement and the objective. */
@Internal
package org.resolvent.restore.model;

import org.resolvent.core.Internal;
