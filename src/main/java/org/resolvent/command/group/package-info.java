/** Keys that several commands have, each declared once, and the values that they stand for. */
@Internal
package org.resolvent.command.group;

import org.resolvent.core.Internal;
