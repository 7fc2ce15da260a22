/** The dialog that is built from a command's declarations. */
@Internal
package org.resolvent.command.dialog;

import org.resolvent.core.Internal;
