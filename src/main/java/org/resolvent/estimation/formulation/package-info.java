/** States views and a model as the parts of Problem 4.1. */
@Internal
package org.resolvent.estimation.formulation;

import org.resolvent.core.Internal;
