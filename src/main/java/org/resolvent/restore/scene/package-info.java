/** Reads observations, and repairs what the model of blur and noise cannot explain. */
@Internal
package org.resolvent.restore.scene;

import org.resolvent.core.Internal;
