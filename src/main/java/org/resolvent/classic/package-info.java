/**
 * The priors that are chosen by name, and the search for their weight. The default never comes
 * here.
 */
@Internal
package org.resolvent.classic;

import org.resolvent.core.Internal;
