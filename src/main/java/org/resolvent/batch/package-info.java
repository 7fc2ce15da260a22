/**
 * Many files with one set of options, as repeatable tasks whose state lies in the output folder.
 */
@Internal
package org.resolvent.batch;

import org.resolvent.core.Internal;
