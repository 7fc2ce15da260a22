/** The noise of a view: its law, and how that is measured. */
@Internal
package org.resolvent.restore.noise;

import org.resolvent.core.Internal;
