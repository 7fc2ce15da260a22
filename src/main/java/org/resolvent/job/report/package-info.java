/** The record of a job. */
@Internal
package org.resolvent.job.report;

import org.resolvent.core.Internal;
