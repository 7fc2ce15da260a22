/** The shell's front end. */
@Internal
package org.resolvent.cli;

import org.resolvent.core.Internal;
