/** The geometry of tiles: their margins, their size for a budget of memory, and their blending. */
@Internal
package org.resolvent.tile;

import org.resolvent.core.Internal;
