/** A symmetric matrix at each voxel: the directions of an image, and a Hessian steered by them. */
@Internal
package org.resolvent.tensor;

import org.resolvent.core.Internal;
