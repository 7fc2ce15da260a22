/** Keys and values: their declaration, their checks, and their text in the shell and in macros. */
@Internal
package org.resolvent.command.option;

import org.resolvent.core.Internal;
