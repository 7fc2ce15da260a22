/** States views and a model as Problem 4.1, and runs the solver on it. */
@Internal
package org.resolvent.restore.formulation;

import org.resolvent.core.Internal;
