/** Scores short solves by how well they predict voxels that were held out. */
@Internal
package org.resolvent.calibration.trial;

import org.resolvent.core.Internal;
