/** What a user asked for, with its images. */
@Internal
package org.resolvent.job.request;

import org.resolvent.core.Internal;
