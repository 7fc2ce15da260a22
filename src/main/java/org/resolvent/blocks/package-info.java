/** Sums, means and quantiles over blocks of voxels. */
@Internal
package org.resolvent.blocks;

import org.resolvent.core.Internal;
