/** The one path from images and options to a result and its report, for every face. */
@Internal
package org.resolvent.job;

import org.resolvent.core.Internal;
