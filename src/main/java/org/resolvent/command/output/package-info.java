/** What a command shows, logs and saves besides its main result. */
@Internal
package org.resolvent.command.output;

import org.resolvent.core.Internal;
