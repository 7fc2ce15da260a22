/** The priors. Each is one class, which a constant of {@code Regularizer} names. */
@Internal
package org.resolvent.restore.prior;

import org.resolvent.core.Internal;
