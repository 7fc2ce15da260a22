/** Runs a command inside ImageJ: from the menu, a macro or SciJava. */
@Internal
package org.resolvent.command.fiji;

import org.resolvent.core.Internal;
