/** Runs a batch's tasks on Apache Spark. Nothing else depends on Spark. */
@Internal
package org.resolvent.cluster;

import org.resolvent.core.Internal;
