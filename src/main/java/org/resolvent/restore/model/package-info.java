/** The settings once nothing in them is left to choose. */
@Internal
package org.resolvent.restore.model;

import org.resolvent.core.Internal;
